// Moves values between Java and the C interface, for the typemaps of java.i.
#pragma once

#include <jni.h>

#include <array>
#include <cstddef>

#include "r1qkp/r1qkp.h"

namespace r1qkp::java {

enum class Access {
  kPin,   // No copy, but the garbage collector may have to wait, and Java cannot be called.
  kCopy,  // For calls that can be long or that call back.
};

// The Java arrays that one call borrows. Each is added with the pointer that `open` is to set.
// The Java layer has checked their lengths.
class Loan {
 public:
  explicit Loan(JNIEnv *env) : env_(env) {}
  Loan(const Loan &) = delete;
  Loan &operator=(const Loan &) = delete;
  ~Loan() { close(); }

  r1qkp_problem *add_problem(jobject problem);
  void add_input(jdoubleArray array, double **pointer);
  void add_output(jdoubleArray array, double **pointer);

  // False if memory is short.
  [[nodiscard]] bool open(Access access);
  void close();

 private:
  struct Entry {
    jdoubleArray array;
    double **pointer;
    jint release_mode;
  };

  JNIEnv *env_;
  r1qkp_problem problem_{};
  Access access_ = Access::kPin;
  std::array<Entry, 8> entries_;  // At most the problem's six, x and the reduced costs.
  std::size_t added_ = 0;
  std::size_t opened_ = 0;
};

// A ProgressListener, valid until the native call that received it returns.
struct Listener {
  JNIEnv *env;
  jobject object;
};

// While it lives, the solver reports its progress to the listener.
class Subscription {
 public:
  Subscription(r1qkp_solver *solver, Listener &listener);
  Subscription(const Subscription &) = delete;
  Subscription &operator=(const Subscription &) = delete;
  ~Subscription();

 private:
  r1qkp_solver *solver_;
};

void store(JNIEnv *env, const r1qkp_result &result, jobject report);
void store(JNIEnv *env, const r1qkp_dual_point &point, jdoubleArray value_slope_piece);
void store(JNIEnv *env, const r1qkp_interval &interval, jdoubleArray lower_upper);

}  // namespace r1qkp::java
