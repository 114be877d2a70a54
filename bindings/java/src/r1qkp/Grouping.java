package r1qkp;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * A label for each variable, which states one vector for each level: the sum of the variables that
 * have that label. The levels are the distinct labels, in their natural order.
 *
 * <pre>
 * Grouping&lt;String&gt; byRegion = Grouping.of(region);
 * problem.plusRows(byRegion, byRegion.arrange(totals))
 * </pre>
 *
 * @param <L> the type of the labels
 */
public final class Grouping<L> extends SparseVectors {
  private final List<L> levels;
  private final Map<L, Integer> indices;

  private Grouping(Vectors vectors, List<L> levels, Map<L, Integer> indices) {
    super(vectors);
    this.levels = levels;
    this.indices = indices;
  }

  /**
   * Groups the variables by a list of labels, which is read now.
   *
   * @param <L> the type of the labels
   * @param labels each variable's label, or null for a variable that is in no group
   * @return a vector for each level
   */
  public static <L extends Comparable<? super L>> Grouping<L> of(List<L> labels) {
    List<L> levels = Objects.requireNonNull(labels, "labels").stream().filter(Objects::nonNull)
        .distinct().sorted().collect(Collectors.toList());
    Map<L, Integer> indices = new HashMap<>();
    levels.forEach(level -> indices.put(level, indices.size()));
    int[] groups = labels.stream().mapToInt(label -> indices.getOrDefault(label, -1)).toArray();
    String[] names = levels.stream().map(String::valueOf).toArray(String[]::new);
    return new Grouping<>(
        Vectors.grouping(groups, names), Collections.unmodifiableList(levels), indices);
  }

  /**
   * Groups the variables by an array of labels, which is read now.
   *
   * @param <L> the type of the labels
   * @param labels each variable's label, or null for a variable that is in no group
   * @return a vector for each level
   */
  public static <L extends Comparable<? super L>> Grouping<L> of(L[] labels) {
    return of(Arrays.asList(Objects.requireNonNull(labels, "labels")));
  }

  /**
   * Groups the variables by whole numbers, which are read now.
   *
   * @param labels each variable's label. A number that no variable has gets no vector.
   * @return a vector for each level
   */
  public static Grouping<Integer> of(int[] labels) {
    return of(Arrays.stream(Objects.requireNonNull(labels, "labels")).boxed()
        .collect(Collectors.toList()));
  }

  /**
   * Weighs each variable in its group's sum, as by its cost.
   *
   * @param coefficients a number for each variable, in place of 1. The array is shared.
   * @return a grouping like this one, with those coefficients
   * @throws IllegalArgumentException if there is not one for each label
   */
  public Grouping<L> withCoefficients(double[] coefficients) {
    Objects.requireNonNull(coefficients, "coefficients");
    return new Grouping<>(vectors.withValues(coefficients), levels, indices);
  }

  /**
   * Returns the levels.
   *
   * @return the label of each vector, in order
   */
  public List<L> levels() {
    return levels;
  }

  /**
   * Finds a level.
   *
   * @param label one of the labels
   * @return the index of its vector, from 0
   * @throws IllegalArgumentException if no variable has that label
   */
  public int indexOf(L label) {
    Integer index = indices.get(label);
    if (index == null) {
      throw new IllegalArgumentException("no variable has the label " + label);
    }
    return index;
  }

  /**
   * Puts numbers, such as totals, in the order of the levels.
   *
   * @param byLabel a number for each level
   * @return a new array, with an entry for each vector
   * @throws IllegalArgumentException if a level has no number, or a number has no level
   */
  public double[] arrange(Map<? extends L, ? extends Number> byLabel) {
    Number[] numbers = new Number[count()];
    Objects.requireNonNull(byLabel, "byLabel")
        .forEach((label, number) -> numbers[indexOf(label)] = number);
    int missing = Arrays.asList(numbers).indexOf(null);
    if (missing >= 0) {
      throw new IllegalArgumentException("there is no number for " + levels.get(missing));
    }
    return Arrays.stream(numbers).mapToDouble(Number::doubleValue).toArray();
  }
}
