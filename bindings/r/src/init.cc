// What R calls on loading the package.
#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

// SWIG's initializer, renamed in r.i.
extern "C" void r1qkp_register_routines(DllInfo *dll);

// NOLINTNEXTLINE(readability-identifier-naming): R chooses the name.
extern "C" attribute_visible void R_init_r1qkp(DllInfo *dll) {
  r1qkp_register_routines(dll);
  R_useDynamicSymbols(dll, FALSE);
}
