// Where the core gets its eigensolver. As with CLP, it links none itself: Python hands it SciPy's,
// and a C++ program the OpenBLAS that it links.
#pragma once

#include "run/address_space.hpp"

namespace repstab {

// The single-precision routines of these names, with Fortran's arguments.
struct Lapack {
  void (*ssytrd)(const char* half, const int* n, float* a, const int* lda, float* diagonal,
                 float* off_diagonal, float* tau, float* work, const int* work_size, int* info);
  void (*sstedc)(const char* wanted, const int* n, float* diagonal, float* off_diagonal, float* z,
                 const int* ldz, float* work, const int* work_size, int* indices,
                 const int* indices_size, int* info);
  void (*sormtr)(const char* side, const char* half, const char* transpose, const int* m,
                 const int* n, float* a, const int* lda, float* tau, float* c, const int* ldc,
                 float* work, const int* work_size, int* info);
  void (*ssyrk)(const char* half, const char* transpose, const int* n, const int* k,
                const float* alpha, float* a, const int* lda, const float* beta, float* c,
                const int* ldc);

  // The number of threads that they use, which is one setting for the whole process.
  int (*get_threads)();
  void (*set_threads)(int count);
};

// Ask before calling the routines. OpenBLAS maps a buffer of up to 128 MB for each thread that is
// inside it, and if that fails it tries again for ever. The rest is for what other threads may take
// in the meantime.
inline bool has_room_for_blas() { return can_map(std::size_t{192} << 20, PROT_READ | PROT_WRITE); }

// Keeps the routines to the caller's thread while it lives.
class SerialBlas {
 public:
  explicit SerialBlas(const Lapack& lapack) : lapack_(lapack), before_(lapack.get_threads()) {
    if (before_ > 1) lapack.set_threads(1);
  }
  SerialBlas(const SerialBlas&) = delete;
  ~SerialBlas() {
    if (before_ > 1) lapack_.set_threads(before_);
  }

 private:
  const Lapack& lapack_;
  const int before_;
};

class LapackSource {
 public:
  virtual ~LapackSource() = default;

  // The routines, or null if there are none. Any thread may ask, and the first call may be slow.
  virtual const Lapack* table() = 0;
};

}  // namespace repstab
