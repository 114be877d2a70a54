#include "low_rank/proofs/ray.h"

#include "certificate/proofs.h"
#include "low_rank/proofs/search.h"
#include "low_rank/reduction/working_set.h"

namespace r1qkp::low_rank {
namespace {

bool project_on_cone(const Model &model, Point point, const Context &context) {
  const Cone cone(model, context.pool);
  if (cone.is_point() || model.c.empty()) return false;
  const Matrix flat(cone.model(), context);
  const Scales scales = find_scales(flat);
  const Array<double> curvatures = find_units(flat, scales);
  for (double &unit : curvatures) unit *= unit * scales.price / scales.x;
  Model projection = cone.model();
  projection.d = curvatures.span();
  const bool found = search(Matrix(projection, context), scales, {}, point, context,
                            [&](double margin) { return cone.has_ray(point.x, margin); });
  if (found) normalize(point.x);
  return found;
}

}  // namespace

bool find_ray(const Model &model, Point point, const Context &context) {
  // In the cone every factor is a hard row, and a tall model can have any number of those.
  const Cone cone(model, context.pool);
  if (!WorkingSet::suits(cone.model())) return project_on_cone(model, point, context);
  const Matrix matrix(cone.model(), context);
  WorkingSet rows(matrix);
  for (int count = 0; count < tuning::kMostWorkingSets; ++count) {
    const Point room{point.x, point.y.first(rows.model().rows.size())};
    if (!project_on_cone(rows.model(), room, context)) return false;
    if (!rows.add_rows_that_stop(point.x)) return cone.has_ray(point.x, 0);
  }
  return false;
}

}  // namespace r1qkp::low_rank
