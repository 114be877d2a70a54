#pragma once

#include "calls/call.h"

namespace r1qkp::bindings {

// As Call::serve, but it throws.
r1qkp_status carry_out(Request request, r1qkp_solver *solver, Call &call);

}  // namespace r1qkp::bindings
