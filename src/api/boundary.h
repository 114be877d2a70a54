// What every C function that takes a problem or a model does on the way in and on the way out.
#pragma once

#include <cstring>
#include <new>

#include "api/arguments.h"
#include "model/outcome.h"
#include "r1qkp/r1qkp.h"
#include "support/default_arithmetic.h"
#include "support/monitor.h"
#include "support/pool.h"

namespace r1qkp {

inline r1qkp_status report(const Outcome &outcome, r1qkp_result *result) {
  if (result == nullptr) return outcome.status;
  std::memset(result->message, 0, sizeof result->message);
  outcome.copy_to(*result);
  return outcome.status;
}

// Admits a problem or a model and calls work(arguments), in default arithmetic. Lets no exception
// out.
template <class Stated, class Work>
r1qkp_status run(const Stated *stated, Pool &pool, r1qkp_result *result,
                 const Work &work) noexcept {
  const DefaultArithmetic arithmetic;
  try {
    Arguments arguments(pool);
    if (const Outcome shape = arguments.admit(stated); !shape.ok()) return report(shape, result);
    return report(work(arguments), result);
  } catch (const std::bad_alloc &) {
    pool.release();
    return report(failure(R1QKP_OUT_OF_MEMORY, "out of memory, with n = ", dense_part(*stated).n),
                  result);
  } catch (const Interrupted &interrupted) {
    return report(failure(R1QKP_TIME_LIMIT, interrupted.why), result);
  } catch (...) {
    // Only a callback can throw anything else.
    return report(failure(R1QKP_TIME_LIMIT, "the progress callback threw an exception"), result);
  }
}

}  // namespace r1qkp
