#include "support/model_instance.h"

#include <algorithm>
#include <cstring>
#include <ostream>

namespace r1qkp::test {
namespace {

constexpr std::size_t kMostEntriesPrinted = 400;

void print_list(std::ostream &out, const Values &values) {
  out << "{";
  for (std::size_t i = 0; i < values.size(); ++i) out << (i > 0 ? ", " : "") << literal(values[i]);
  out << "}";
}

void print_field(std::ostream &out, const char *name, const Values &values) {
  if (values.empty() || values.size() > kMostEntriesPrinted) return;
  print_list(out << ", ." << name << " = ", values);
}

}  // namespace

Values shortened(const Values &values) {
  const auto is_first = [&](double value) { return same_bits(value, values[0]); };
  return !values.empty() && std::ranges::all_of(values, is_first) ? Values{values[0]} : values;
}

ModelInstance as_model(const Instance &problem) {
  ModelInstance model{problem.n, shortened(problem.d), shortened(problem.c),
                      shortened(problem.lower), shortened(problem.upper)};
  if (!problem.q.empty()) model.factors = {shortened(problem.q)};
  model.rows = {{shortened(problem.a), problem.b_lower, problem.b_upper}};
  return model;
}

ModelView::ModelView(const ModelInstance &model) {
  for (const Values &factor : model.factors) factors_.push_back(array_of(factor));
  for (const ModelRow &row : model.rows)
    rows_.push_back({array_of(row.a), row.b_lower, row.b_upper});
  model_ = {model.n,
            array_of(model.d),
            array_of(model.c),
            array_of(model.lower),
            array_of(model.upper),
            factors_.data(),
            factors_.size(),
            rows_.data(),
            rows_.size()};
}

bool identical(const ModelAnswer &first, const ModelAnswer &second) {
  const auto agree = [&](Values ModelAnswer::*values) {
    return std::ranges::equal(first.*values, second.*values, same_bits);
  };
  if (first.status != second.status ||
      std::strcmp(first.result.message, second.result.message) != 0) {
    return false;
  }
  if (first.status == R1QKP_INFEASIBLE) return agree(&ModelAnswer::multipliers);
  if (first.status == R1QKP_UNBOUNDED) return agree(&ModelAnswer::x);
  return !first.has_optimum() || (agree(&ModelAnswer::x) && agree(&ModelAnswer::multipliers) &&
                                  agree(&ModelAnswer::aggregates) &&
                                  same_bits(first.result.objective, second.result.objective) &&
                                  same_bits(first.result.error, second.result.error));
}

std::ostream &operator<<(std::ostream &out, const ModelInstance &model) {
  out << "{.n = " << model.n;
  if (model.n * (model.factors.size() + model.rows.size() + 4) > kMostEntriesPrinted) {
    return out << "} with " << model.factors.size() << " factors and " << model.rows.size()
               << " rows";
  }
  print_field(out, "d", model.d);
  print_field(out, "c", model.c);
  print_field(out, "lower", model.lower);
  print_field(out, "upper", model.upper);
  out << ", .factors = {";
  for (const Values &factor : model.factors) {
    print_list(out << (&factor == model.factors.data() ? "" : ", "), factor);
  }
  out << "}, .rows = {";
  for (const ModelRow &row : model.rows) {
    print_list(out << (&row == model.rows.data() ? "{" : ", {"), row.a);
    out << ", " << literal(row.b_lower) << ", " << literal(row.b_upper) << "}";
  }
  return out << "}}";
}

std::ostream &operator<<(std::ostream &out, const ModelAnswer &answer) {
  out << "status " << answer.status << " (" << answer.result.message << ")";
  if (answer.x.size() > 40 || (answer.status > R1QKP_UNBOUNDED && !answer.has_optimum()))
    return out;
  print_field(out, "x", answer.x);
  print_field(out, "multipliers", answer.multipliers);
  print_field(out, "aggregates", answer.aggregates);
  return out << ", error " << literal(answer.result.error);
}

}  // namespace r1qkp::test
