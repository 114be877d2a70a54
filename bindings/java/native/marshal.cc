#include "marshal.h"

namespace r1qkp::java {
namespace {

// Looked up once. Each class loader has its own copy of this binary, and so of these.
struct {
  jfieldID size, d, q, c, a, lower, upper, b_lower, b_upper;
} problem_fields;
struct {
  jfieldID objective, multiplier, aggregate, error, message;
} report_fields;
jmethodID on_progress;

// Each step is skipped once one has failed, as JNI forbids calls while an exception is pending.
class Members {
 public:
  Members(JNIEnv *env, const char *name)
      : env_(env), class_(failed() ? nullptr : env->FindClass(name)) {}

  jfieldID field(const char *name, const char *type) const {
    return failed() ? nullptr : env_->GetFieldID(class_, name, type);
  }
  jmethodID method(const char *name, const char *type) const {
    return failed() ? nullptr : env_->GetMethodID(class_, name, type);
  }

 private:
  [[nodiscard]] bool failed() const { return env_->ExceptionCheck(); }

  JNIEnv *env_;
  jclass class_;
};

bool look_up_members(JNIEnv *env) {
  const Members problem(env, "r1qkp/Problem");
  problem_fields = {
      problem.field("size", "I"),   problem.field("d", "[D"),     problem.field("q", "[D"),
      problem.field("c", "[D"),     problem.field("a", "[D"),     problem.field("lower", "[D"),
      problem.field("upper", "[D"), problem.field("bLower", "D"), problem.field("bUpper", "D")};
  const Members report(env, "r1qkp/Report");
  report_fields = {report.field("objective", "D"), report.field("multiplier", "D"),
                   report.field("aggregate", "D"), report.field("error", "D"),
                   report.field("message", "Ljava/lang/String;")};
  on_progress = Members(env, "r1qkp/ProgressListener").method("onProgress", "(D)Z");
  return !env->ExceptionCheck();
}

// An exception from the listener cancels the solve. It stays pending, and so reaches the caller.
int relay_progress(double fraction, void *context) {
  const auto [env, listener] = *static_cast<const Listener *>(context);
  if (env->ExceptionCheck()) return 1;
  const bool go_on = env->CallBooleanMethod(listener, on_progress, fraction);
  return env->ExceptionCheck() || !go_on;
}

}  // namespace

r1qkp_problem *Loan::add_problem(jobject problem) {
  const auto add = [&](jfieldID field, const double *&pointer) {
    add_input(static_cast<jdoubleArray>(env_->GetObjectField(problem, field)),
              const_cast<double **>(&pointer));
  };
  add(problem_fields.d, problem_.d);
  add(problem_fields.q, problem_.q);
  add(problem_fields.c, problem_.c);
  add(problem_fields.a, problem_.a);
  add(problem_fields.lower, problem_.lower);
  add(problem_fields.upper, problem_.upper);
  problem_.n = env_->GetIntField(problem, problem_fields.size);
  problem_.b_lower = env_->GetDoubleField(problem, problem_fields.b_lower);
  problem_.b_upper = env_->GetDoubleField(problem, problem_fields.b_upper);
  return &problem_;
}

void Loan::add_input(jdoubleArray array, double **pointer) {
  if (array) entries_[added_++] = {array, pointer, JNI_ABORT};
}

void Loan::add_output(jdoubleArray array, double **pointer) {
  entries_[added_++] = {array, pointer, 0};
}

bool Loan::open(Access access) {
  access_ = access;
  for (; opened_ < added_; ++opened_) {
    const Entry &entry = entries_[opened_];
    *entry.pointer =
        access == Access::kPin
            ? static_cast<double *>(env_->GetPrimitiveArrayCritical(entry.array, nullptr))
            : env_->GetDoubleArrayElements(entry.array, nullptr);
    if (!*entry.pointer) return false;
  }
  return true;
}

void Loan::close() {
  while (opened_ > 0) {
    const Entry &entry = entries_[--opened_];
    if (access_ == Access::kPin) {
      env_->ReleasePrimitiveArrayCritical(entry.array, *entry.pointer, entry.release_mode);
    } else {
      env_->ReleaseDoubleArrayElements(entry.array, *entry.pointer, entry.release_mode);
    }
  }
}

Subscription::Subscription(r1qkp_solver *solver, Listener &listener) : solver_(solver) {
  r1qkp_solver_set_progress_callback(solver, relay_progress, &listener);
}

Subscription::~Subscription() { r1qkp_solver_set_progress_callback(solver_, nullptr, nullptr); }

void store(JNIEnv *env, const r1qkp_result &result, jobject report) {
  env->SetDoubleField(report, report_fields.objective, result.objective);
  env->SetDoubleField(report, report_fields.multiplier, result.multiplier);
  env->SetDoubleField(report, report_fields.aggregate, result.aggregate);
  env->SetDoubleField(report, report_fields.error, result.error);
  if (result.message[0] == '\0') return;
  if (jstring message = env->NewStringUTF(result.message)) {
    env->SetObjectField(report, report_fields.message, message);
  }
}

void store(JNIEnv *env, const r1qkp_dual_point &point, jdoubleArray value_slope_piece) {
  const std::array values{point.value, point.slope, static_cast<double>(point.piece)};
  env->SetDoubleArrayRegion(value_slope_piece, 0, values.size(), values.data());
}

void store(JNIEnv *env, const r1qkp_interval &interval, jdoubleArray lower_upper) {
  const std::array values{interval.lower, interval.upper};
  env->SetDoubleArrayRegion(lower_upper, 0, values.size(), values.data());
}

}  // namespace r1qkp::java

JNIEXPORT jint JNICALL JNI_OnLoad(JavaVM *vm, void * /*reserved*/) {
  void *env = nullptr;
  const bool ready = vm->GetEnv(&env, JNI_VERSION_1_8) == JNI_OK &&
                     r1qkp::java::look_up_members(static_cast<JNIEnv *>(env));
  return ready ? JNI_VERSION_1_8 : JNI_ERR;
}
