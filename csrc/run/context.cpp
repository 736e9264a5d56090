#include "run/context.hpp"

#include "run/policy.hpp"

namespace repstab {

int Context::threads_after(Work work) const {
  return work < threshold(policy::kSerialWork) ? 1 : pool.available();
}

}  // namespace repstab
