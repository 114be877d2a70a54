/* Java's part of r1qkp.i. The typemaps only route arguments; native/marshal.h does the work. */

%{
#include "marshal.h"
using namespace r1qkp::java;
%}

%include <enums.swg>
%javaconst(1);

/* Nothing generated is public. */
%pragma(java) jniclassclassmodifiers = "final class"
%pragma(java) moduleclassmodifiers = "final class"
%typemap(javaclassmodifiers) enum SWIGTYPE "enum"

/* Passes a C parameter of type CTYPE as a Java value of type JAVA, which JNI calls JNI. */
%define %pass_as(CTYPE, JNI, JAVA)
%typemap(jni) CTYPE "JNI"
%typemap(jtype) CTYPE "JAVA"
%typemap(jstype) CTYPE "JAVA"
%typemap(javain) CTYPE "$javainput"
%enddef

%pass_as(r1qkp_solver *, jlong, long)
%typemap(javaout) r1qkp_solver * { return $jnicall; }

/* The problem comes before any other array, and declares the loan that they all join. */
%pass_as(const r1qkp_problem *, jobject, Problem)
%typemap(in) const r1qkp_problem * %{
  Loan loan(jenv);
  $1 = loan.add_problem($input);
%}

%pass_as(double *, jdoubleArray, double[])
%typemap(in) const double * %{ loan.add_input($input, &$1); %}
%typemap(in) double * %{ loan.add_output($input, &$1); %}

/* The loan is open only during the call itself, as JNI may not be used while arrays are pinned. */
%define %lend(FUNCTION, ACCESS)
%exception FUNCTION %{
  if (!loan.open(Access::ACCESS)) return R1QKP_OUT_OF_MEMORY;
  $action
  loan.close();
  if (jenv->ExceptionCheck()) return $null;
%}
%enddef

%lend(r1qkp_solver_solve, kPin)
%lend(r1qkp_check_solution, kPin)
%lend(r1qkp_reduced_costs, kPin)
%lend(r1qkp_dual_function, kCopy)
%lend(monitored_solve, kCopy)
%lend(monitored_phase_one, kCopy)

%define %output(STRUCT, JNI, JAVA)
%pass_as(STRUCT *, JNI, JAVA)
%typemap(in) STRUCT * (STRUCT output = {}) %{ $1 = &output; %}
%typemap(argout) STRUCT * %{ store(jenv, *$1, $input); %}
%enddef

%output(r1qkp_result, jobject, Report)
%output(r1qkp_dual_point, jdoubleArray, double[])
%output(r1qkp_interval, jdoubleArray, double[])

/* The callback is set for one call at a time. Were the native solver to keep it, a listener that
 * refers to its Solver would keep both from ever being collected. */
%ignore r1qkp_solver_set_progress_callback;
%ignore r1qkp_solver_phase_one;

%pass_as(Listener, jobject, ProgressListener)
%typemap(in) Listener %{ $1 = Listener{jenv, $input}; %}

/* SWIG meets the next two functions before the header, so it must be told their return type. */
typedef enum r1qkp_status r1qkp_status;
%typemap(jstype) r1qkp_status "r1qkp_status"
%typemap(javaout) r1qkp_status { return r1qkp_status.swigToEnum($jnicall); }

%inline %{
static r1qkp_status monitored_solve(r1qkp_solver *solver, Listener listener,
                                    const r1qkp_problem *problem, double *x, r1qkp_result *report) {
  const Subscription subscription(solver, listener);
  return r1qkp_solver_solve(solver, problem, x, report);
}

static r1qkp_status monitored_phase_one(r1qkp_solver *solver, Listener listener,
                                        const r1qkp_problem *problem, r1qkp_interval *interval,
                                        r1qkp_result *report) {
  const Subscription subscription(solver, listener);
  return r1qkp_solver_phase_one(solver, problem, interval, report);
}
%}
