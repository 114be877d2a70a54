#include "entry.h"

#include <cstdint>
#include <new>
#include <span>

#include "calls/call.h"

namespace r1qkp::csharp {
namespace {

class CSharpCall final : public bindings::Call {
 public:
  CSharpCall(const CallStruct &call, bindings::Arena &arena) : Call(arena), call_(call) {}

  void explain(std::size_t member, const char *message, std::span<const double> numbers) override {
    send({.errand = Errand::kExplain, .index = member, .text = message}, numbers);
  }
  void hand_over(std::span<const double> numbers) override {
    send({.errand = Errand::kHandOver}, numbers);
  }
  double evaluate(double argument) override {
    return send({.errand = Errand::kEvaluate, .number = argument}, {});
  }
  [[nodiscard]] bool has_failed() const override { return has_failed_; }

 private:
  Arguments arguments() override {
    const std::span<Array> arrays = memory().filled(call_.array_count, Array{});
    for (std::size_t index = 0; index < arrays.size(); ++index) {
      const PinnedArray &array = call_.arrays[index];
      arrays[index] = {index, array.size, array.values, array.values != nullptr};
    }
    return {call_.numbers, arrays};
  }

  void copy_numbers(const Array &array, std::size_t first, std::span<double> values) override {
    send({.errand = Errand::kCopyTable, .index = array.index, .first = first}, values);
  }

  // C# pins all its indices and outputs.
  void copy_indices(const Array &, std::span<std::int32_t>) override { refuse_unpinned(); }
  void copy_back(const Array &, std::size_t, std::span<const double>) override {
    refuse_unpinned();
  }
  static void refuse_unpinned() { bindings::refuse("an array is not pinned"); }

  // Only kCopyTable writes to the values.
  double send(Message message, std::span<const double> values) {
    message.values = const_cast<double *>(values.data());
    message.size = values.size();
    has_failed_ = has_failed_ || call_.callback(&message, call_.context) != 0;
    return message.number;
  }

  const CallStruct &call_;
  bool has_failed_ = false;
};

}  // namespace

bindings::Arena *new_arena() { return new (std::nothrow) bindings::Arena; }

void free_arena(bindings::Arena *arena) { delete arena; }

int serve(bindings::Request request, r1qkp_solver *solver, bindings::Arena *arena,
          const CallStruct *call) {
  bindings::Arena own;
  return CSharpCall(*call, arena != nullptr ? *arena : own).serve(request, solver);
}

}  // namespace r1qkp::csharp
