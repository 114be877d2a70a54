// What Java calls beside the C header's own functions.
#pragma once

#include <jni.h>

#include "calls/request.h"
#include "native/arena.h"
#include "r1qkp/r1qkp.h"

namespace r1qkp::java {

// A Call.java, which is valid until the function that received it returns.
struct CallObject {
  JNIEnv *env;
  jobject object;
};

// Null if memory is short.
r1qkp::bindings::Arena *new_arena();
void free_arena(r1qkp::bindings::Arena *arena);

// Returns the status of Call::serve. What the call's own methods throw is left pending. The solver
// and the arena are null for a request that needs no solver.
int serve(r1qkp::bindings::Request request, r1qkp_solver *solver, r1qkp::bindings::Arena *arena,
          CallObject call);

}  // namespace r1qkp::java
