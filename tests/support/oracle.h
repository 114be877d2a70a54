// The truth about a valid problem, in rational arithmetic. It shares no code with the library.
#pragma once

#include <r1qkp/r1qkp.h>

#include "support/instance.h"

namespace r1qkp::test {

// R1QKP_OK, R1QKP_INFEASIBLE or R1QKP_UNBOUNDED. Takes linear time on data in random order.
r1qkp_status true_status(const Instance &problem);

// The optimal objective, rounded to a double, of a problem whose true status is R1QKP_OK. It tries
// every active set, so keep n to about 6.
double true_objective(const Instance &problem);

}  // namespace r1qkp::test
