// What C# calls beside the C header's own functions. src/NativeStructs.cs lays out the same
// structs.
#pragma once

#include <cstddef>

#include "calls/request.h"
#include "native/arena.h"
#include "r1qkp/r1qkp.h"

namespace r1qkp::csharp {

// Pinned memory. Null `values` stand for a table that the callback copies, a part at a time.
struct PinnedArray {
  void *values;
  size_t size;
};

enum class Errand { kEvaluate, kExplain, kHandOver, kCopyTable };

// What the native side asks of C#. Each errand uses some of the fields.
struct Message {
  Errand errand;
  size_t index, first;  // The member that is explained; or the table, and where in it to start.
  const char *text;
  double *values;
  size_t size;
  double number;  // The function's argument, which is replaced by its value.
};

struct CallStruct {
  const double *numbers;
  const PinnedArray *arrays;
  size_t array_count;
  int (*callback)(Message *message, void *context);  // Returns 0 unless it has failed.
  void *context;
};

// Null if memory is short.
r1qkp::bindings::Arena *new_arena();
void free_arena(r1qkp::bindings::Arena *arena);

// Returns the status of Call::serve. The solver and the arena are null for a request that needs no
// solver.
int serve(r1qkp::bindings::Request request, r1qkp_solver *solver, r1qkp::bindings::Arena *arena,
          const r1qkp::csharp::CallStruct *call);

}  // namespace r1qkp::csharp
