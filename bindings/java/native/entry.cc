// Java's arrays are copied, never pinned: while one is pinned the collector cannot run, and other
// threads can then get an OutOfMemoryError. Direct buffers are used in place.
#include "entry.h"

#include <cstddef>
#include <cstdint>
#include <new>
#include <span>

#include "calls/call.h"

namespace r1qkp::java {
namespace {

// Of Call.java. Each class loader has its own copy of this binary, and so of these.
struct {
  jfieldID numbers, arrays;
  jmethodID explain, receive, evaluate;
  jclass number_array, index_array;
} members;

// A call can make more references than JNI has room for, so each is dropped after use.
template <class Reference>
class Local {
 public:
  Local(JNIEnv *env, jobject object) : env_(env), object_(object) {}
  Local(const Local &) = delete;
  Local &operator=(const Local &) = delete;
  ~Local() { env_->DeleteLocalRef(object_); }

  [[nodiscard]] Reference get() const { return static_cast<Reference>(object_); }

 private:
  JNIEnv *env_;
  jobject object_;
};

jsize length(std::size_t size) { return static_cast<jsize>(size); }

class JavaCall final : public bindings::Call {
 public:
  JavaCall(CallObject call, bindings::Arena &arena)
      : Call(arena),
        env_(call.env),
        call_(call.object),
        objects_(static_cast<jobjectArray>(env_->GetObjectField(call_, members.arrays))) {}

  void explain(std::size_t member, const char *message, std::span<const double> numbers) override {
    if (has_failed()) return;
    const Local<jstring> text(env_, env_->NewStringUTF(message));
    const Local<jdoubleArray> copy(env_, numbers.empty() ? nullptr : new_array(numbers));
    if (has_failed()) return;
    env_->CallVoidMethod(call_, members.explain, length(member), text.get(), copy.get());
  }

  void hand_over(std::span<const double> numbers) override {
    const Local<jdoubleArray> copy(env_, new_array(numbers));
    if (!has_failed()) env_->CallVoidMethod(call_, members.receive, copy.get());
  }

  double evaluate(double argument) override {
    const double value = env_->CallDoubleMethod(call_, members.evaluate, argument);
    return has_failed() ? 0 : value;
  }

  [[nodiscard]] bool has_failed() const override { return env_->ExceptionCheck(); }

 private:
  Arguments arguments() override {
    auto *numbers = static_cast<jdoubleArray>(env_->GetObjectField(call_, members.numbers));
    const jsize count = env_->GetArrayLength(numbers);
    auto *copy = memory().allocate<double>(count);
    env_->GetDoubleArrayRegion(numbers, 0, count, copy);
    const std::span<Array> arrays = memory().filled(env_->GetArrayLength(objects_), Array{});
    for (std::size_t index = 0; index < arrays.size(); ++index) arrays[index] = look_at(index);
    return {copy, arrays};
  }

  void copy_numbers(const Array &array, std::size_t first, std::span<double> values) override {
    env_->GetDoubleArrayRegion(element<jdoubleArray>(array.index).get(), length(first),
                               length(values.size()), values.data());
  }

  void copy_indices(const Array &array, std::span<std::int32_t> values) override {
    static_assert(sizeof(jint) == sizeof(std::int32_t));  // On Windows it is another type.
    env_->GetIntArrayRegion(element<jintArray>(array.index).get(), 0, length(values.size()),
                            reinterpret_cast<jint *>(values.data()));
  }

  void copy_back(const Array &array, std::size_t first, std::span<const double> values) override {
    env_->SetDoubleArrayRegion(element<jdoubleArray>(array.index).get(), length(first),
                               length(values.size()), values.data());
  }

  template <class Reference>
  [[nodiscard]] Local<Reference> element(std::size_t index) const {
    return {env_, env_->GetObjectArrayElement(objects_, length(index))};
  }

  [[nodiscard]] Array look_at(std::size_t index) const {
    const Local<jarray> object = element<jarray>(index);
    if (env_->IsInstanceOf(object.get(), members.number_array) ||
        env_->IsInstanceOf(object.get(), members.index_array)) {
      return {index, static_cast<std::size_t>(env_->GetArrayLength(object.get()))};
    }
    const jlong capacity = env_->GetDirectBufferCapacity(object.get());
    if (capacity < 0) bindings::refuse("a buffer is not direct");
    return {index, static_cast<std::size_t>(capacity), env_->GetDirectBufferAddress(object.get()),
            true};
  }

  // Null if an exception is pending.
  [[nodiscard]] jdoubleArray new_array(std::span<const double> numbers) const {
    if (numbers.size() > INT32_MAX) throw std::bad_alloc();
    jdoubleArray array = has_failed() ? nullptr : env_->NewDoubleArray(length(numbers.size()));
    if (array != nullptr && !numbers.empty()) {
      env_->SetDoubleArrayRegion(array, 0, length(numbers.size()), numbers.data());
    }
    return array;
  }

  JNIEnv *env_;
  jobject call_;
  jobjectArray objects_;
};

// Leaves an exception pending if it fails.
void look_up_members(JNIEnv *env) {
  jclass call = env->FindClass("r1qkp/Call");
  const auto field = [&](const char *name, const char *type) {
    return env->ExceptionCheck() ? nullptr : env->GetFieldID(call, name, type);
  };
  const auto method = [&](const char *name, const char *type) {
    return env->ExceptionCheck() ? nullptr : env->GetMethodID(call, name, type);
  };
  const auto type = [&](const char *name) {
    return static_cast<jclass>(env->ExceptionCheck() ? nullptr
                                                     : env->NewGlobalRef(env->FindClass(name)));
  };
  members = {field("numbers", "[D"),
             field("arrays", "[Ljava/lang/Object;"),
             method("explain", "(ILjava/lang/String;[D)V"),
             method("receive", "([D)V"),
             method("evaluate", "(D)D"),
             type("[D"),
             type("[I")};
}

}  // namespace

bindings::Arena *new_arena() { return new (std::nothrow) bindings::Arena; }

void free_arena(bindings::Arena *arena) { delete arena; }

int serve(bindings::Request request, r1qkp_solver *solver, bindings::Arena *arena,
          CallObject call) {
  bindings::Arena own;
  return JavaCall(call, arena != nullptr ? *arena : own).serve(request, solver);
}

}  // namespace r1qkp::java

JNIEXPORT jint JNICALL JNI_OnLoad(JavaVM *vm, void * /*reserved*/) {
  void *found = nullptr;
  if (vm->GetEnv(&found, JNI_VERSION_1_8) != JNI_OK) return JNI_ERR;
  auto *env = static_cast<JNIEnv *>(found);
  r1qkp::java::look_up_members(env);
  return env->ExceptionCheck() ? JNI_ERR : JNI_VERSION_1_8;
}
