#include "run/context.hpp"

#include "run/policy.hpp"

namespace repstab {

int Context::threads_after(Work work) const {
  return work < threshold(policy::kSerialWork) ? 1 : pool.available();
}

bool Context::is_late() const {
  const double limit = control.time_limit();
  return limit != Control::kNoLimit && !settings.resumable &&
         control.seconds() > policy::kClockFreePart * limit;
}

}  // namespace repstab
