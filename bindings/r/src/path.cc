// The routines that trace a path, and find and read places on it.
#include "native/path.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "conversions.h"
#include "jumps.h"
#include "native/path_collector.h"
#include "native/path_search.h"
#include "routines.h"
#include "solver.h"
#include "statement.h"

namespace r1qkp::r {
namespace {

using bindings::Path;
using bindings::Place;

SEXP vector_from(std::span<const double> numbers) {
  SEXP vector = new_vector(numbers.size());
  std::copy(numbers.begin(), numbers.end(), REAL(vector));
  return vector;
}

void empty_into(SEXP reply, bindings::PathCollector &collector) {
  SEXP list = keep(reply, kOutput, new_list("table", "pages", "endless"));
  keep(list, 0, vector_from(collector.table()));
  const std::span<std::vector<double>> pages = collector.pages();
  SEXP copies = keep(list, 1, Rf_allocVector(VECSXP, static_cast<R_xlen_t>(pages.size())));
  for (std::size_t k = 0; k < pages.size(); ++k) {
    keep(copies, k, vector_from(pages[k]));
    pages[k] = std::vector<double>();
  }
  keep(list, 2, Rf_ScalarLogical(collector.is_endless() ? TRUE : FALSE));
}

Path path_from(SEXP path) {
  return {numbers_from(element(path, "table"), "table"),
          Rf_asInteger(element(path, "endless")) == 1};
}

void write(std::optional<Place> place, double *column) {
  constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
  column[0] = place ? static_cast<double>(place->corner) : kNan;
  column[1] = place ? place->fraction : kNan;
}

// Keeps a matrix with a row for each place: the first `width` numbers of read(place), or NA.
template <class Read>
r1qkp_status tabulate(SEXP reply, const Path &path, SEXP places, std::size_t width,
                      const Read &read) {
  const std::span<const double> pairs = numbers_from(places, "places");
  const std::size_t count = pairs.size() / 2;
  double *table = REAL(keep(reply, kOutput, new_matrix(count, width)));
  for (std::size_t k = 0; k < count; ++k) {
    const double corner = pairs[2 * k];
    const double fraction = pairs[2 * k + 1];
    const bool is_place =
        corner >= 0 && corner + (fraction == 0 ? 1 : 2) <= static_cast<double>(path.size());
    const double *row = is_place ? read({static_cast<std::size_t>(corner), fraction}) : nullptr;
    for (std::size_t i = 0; i < width; ++i) table[i * count + k] = is_place ? row[i] : NA_REAL;
    R_CheckUserInterrupt();
  }
  return R1QKP_OK;
}

}  // namespace

SEXP trace(SEXP solver, SEXP problem, SEXP gain, SEXP range) {
  return reply_of([&](SEXP reply, r1qkp_result &result) {
    CallMemory memory;
    const bindings::Model model(statement_from(problem), memory);
    const std::span<const double> gains = numbers_from(gain, "gain");
    const double *ends = numbers_from(range, "range", 2);
    auto *collector = new (memory.allocate<bindings::PathCollector>(1))
        bindings::PathCollector(model, {gains.data(), gains.size()}, memory);
    r1qkp_status status = R1QKP_OK;
    with_cleanup(
        [&] {
          solve_interruptibly(solver, [&](r1qkp_solver *native, Watch &) {
            status = collector->trace(native, ends[0], ends[1], result);
          });
          empty_into(reply, *collector);
        },
        [&] { collector->~PathCollector(); });
    return status;
  });
}

SEXP find_places(SEXP path, SEXP figure, SEXP values) {
  return reply_of([&](SEXP reply, r1qkp_result &) {
    const std::string_view name = CHAR(Rf_asChar(figure));
    const auto find = name == "t"      ? &Path::at_t
                      : name == "gain" ? &Path::at_gain
                      : name == "risk" ? &Path::at_risk
                                       : &Path::best_ratio;
    const Path traced = path_from(path);
    const std::span<const double> wanted = numbers_from(values, "values");
    double *places = REAL(keep(reply, kOutput, new_matrix(2, wanted.size())));
    for (std::size_t k = 0; k < wanted.size(); ++k)
      write((traced.*find)(wanted[k]), places + 2 * k);
    return R1QKP_OK;
  });
}

SEXP find_least_place(SEXP path, SEXP function) {
  return reply_of([&](SEXP reply, r1qkp_result &) {
    const auto value_at = [function](double gain) {
      SEXP argument = PROTECT(Rf_ScalarReal(gain));
      SEXP call = PROTECT(Rf_lang2(function, argument));
      const double value = Rf_asReal(PROTECT(Rf_eval(call, R_GlobalEnv)));
      UNPROTECT(3);
      return value;
    };
    double *place = REAL(keep(reply, kOutput, new_matrix(2, 1)));
    write(bindings::least_on(path_from(path), value_at), place);
    return R1QKP_OK;
  });
}

SEXP read_figures(SEXP path, SEXP places) {
  return reply_of([&](SEXP reply, r1qkp_result &) {
    const Path traced = path_from(path);
    std::array<double, 4> figures{};
    return tabulate(reply, traced, places, figures.size(), [&](Place place) {
      const bindings::Summary summary = traced.summary_at(place);
      figures = {summary.t, summary.gain, summary.objective, summary.risk};
      return figures.data();
    });
  });
}

SEXP read_points(SEXP path, SEXP places, SEXP size, SEXP kept) {
  return reply_of([&](SEXP reply, r1qkp_result &) {
    const Path traced = path_from(path);
    SEXP pages = element(path, "pages");
    const int width = Rf_asInteger(kept);
    if (TYPEOF(pages) != VECSXP || width < 0 || width > Rf_asInteger(size)) {
      bindings::refuse("the path is damaged");
    }
    CallMemory memory;
    const std::span<double> point =
        bindings::Memory(memory).filled(static_cast<std::size_t>(Rf_asInteger(size)), 0.0);
    return tabulate(reply, traced, places, static_cast<std::size_t>(width), [&](Place place) {
      const double page = traced.corner(place.corner).page;
      const bool is_page = page >= 0 && page < static_cast<double>(XLENGTH(pages));
      if (!is_page) bindings::refuse("the path is damaged");
      Path::read_point(numbers_from(VECTOR_ELT(pages, static_cast<R_xlen_t>(page)), "a page"),
                       place, point);
      return point.data();
    });
  });
}

}  // namespace r1qkp::r
