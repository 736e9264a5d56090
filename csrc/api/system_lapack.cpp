// The table of LAPACK's routines, filled from the OpenBLAS that the library is linked with.
#include "api/core.hpp"

#ifdef REPSTAB_HAS_OPENBLAS

#include "lanes/theta/lapack.hpp"

// Fortran takes the length of each string as one more argument.
using Text = const char*;
using Count = const int*;
using Length = std::size_t;

extern "C" {
void ssytrd_(Text, Count, float*, Count, float*, float*, float*, float*, Count, int*, Length);
void sstedc_(Text, Count, float*, float*, float*, Count, float*, Count, int*, Count, int*, Length);
void sormtr_(Text, Text, Text, Count, Count, float*, Count, float*, float*, Count, float*, Count,
             int*, Length, Length, Length);
void ssyrk_(Text, Text, Count, Count, const float*, float*, Count, const float*, float*, Count,
            Length, Length);
int openblas_get_num_threads();
void openblas_set_num_threads(int);
}

namespace repstab::inline v1 {
namespace {

constexpr Lapack kTable = {
    .ssytrd = [](auto... arguments) { ssytrd_(arguments..., 1); },
    .sstedc = [](auto... arguments) { sstedc_(arguments..., 1); },
    .sormtr = [](auto... arguments) { sormtr_(arguments..., 1, 1, 1); },
    .ssyrk = [](auto... arguments) { ssyrk_(arguments..., 1, 1); },
    .get_threads = openblas_get_num_threads,
    .set_threads = openblas_set_num_threads,
};

class SystemLapack : public LapackSource {
 public:
  const Lapack* table() override { return &kTable; }
};

}  // namespace

std::shared_ptr<LapackSource> system_lapack() { return std::make_shared<SystemLapack>(); }

}  // namespace repstab::inline v1

#else

std::shared_ptr<repstab::LapackSource> repstab::v1::system_lapack() { return nullptr; }

#endif
