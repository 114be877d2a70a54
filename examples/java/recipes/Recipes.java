import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import r1qkp.Batch;
import r1qkp.Grouping;
import r1qkp.PathPoint;
import r1qkp.Problem;
import r1qkp.Result;
import r1qkp.SolutionPath;
import r1qkp.Solver;
import r1qkp.Status;

/** Everyday jobs, on made-up data. docs/recipes.md derives them. */
public class Recipes {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  public static void main(String[] args) {
    try (Solver solver = new Solver()) {
      portfolio(solver);
      dispatch(solver);
      projection(solver);
      offers(solver);
      yearOfDispatch(solver);
      frontier(solver);
      mixture(solver);
      calibration();
    }
  }

  /** The least risk for a target return, under sector limits, and the efficient frontier. */
  static void portfolio(Solver solver) {
    double[] mean = {0.12, 0.10, 0.08, 0.07, 0.05, 0.04};
    double[] specificVariance = {0.05, 0.04, 0.03, 0.03, 0.01, 0.01};
    double[] tech = {1, 1, 0, 0, 0, 0};
    double[] energy = {0, 0, 1, 1, 0, 0};
    // Each asset's exposure to two factors, times that factor's deviation. They are uncorrelated.
    double[] market = {0.21, 0.19, 0.15, 0.14, 0.08, 0.07};
    double[] oil = {-0.02, -0.01, 0.12, 0.10, 0.02, 0.01};

    Problem portfolio = new Problem()
        .withD(specificVariance)
        .withFactors(market, oil)
        .withBounds(0, 0.35)
        .plusRow(1, 1) // row 0: the weights add up to 1
        .plusRow(mean, 0.08, INFINITY) // row 1: the target return
        .plusRow(tech, 0, 0.4)
        .plusRow(energy, 0.1, 0.3);
    System.out.println("weights " + format(solver.solve(portfolio).x()));

    double[] targets = {0.06, 0.07, 0.08, 0.09};
    List<Result> frontier = solver.solveAll(new Batch(portfolio).withBLower(1, targets));
    for (int k = 0; k < targets.length; k++) {
      Result point = frontier.get(k);
      // The objective is half the variance.
      System.out.println("return " + format(targets[k]) + (point.status() == Status.OK
          ? ": volatility " + format(Math.sqrt(2 * point.objective()))
          : ": out of reach"));
    }
  }

  /** A day of dispatch in two zones, under a line limit and an emission limit, and its prices. */
  static void dispatch(Solver solver) {
    // Hydro and coal are in the north. Gas, oil and all the load are in the south.
    double[] cost = {8, 22, 41, 75}; // $/MWh at no output
    double[] costSlope = {0.02, 0.03, 0.05, 0.2}; // its rise for each MW
    double[] capacity = {300, 500, 450, 300}; // MW
    double[] north = {1, 1, 0, 0};
    double[] tonnes = {0, 1, 0.4, 0.7}; // for each MWh
    double[] load = {520, 490, 470, 460, 480, 560, 680, 790, 860, 890, 910, 920,
        900, 880, 870, 890, 960, 1060, 1090, 1020, 930, 810, 690, 580};

    Problem hour = new Problem()
        .withD(costSlope)
        .withC(Arrays.stream(cost).map(each -> -each).toArray()) // c is a gain
        .withUpper(capacity)
        .plusRow(1, 0) // row 0: the outputs meet the load
        .plusRow(north, -INFINITY, 650) // row 1: the line to the south
        .plusRow(tonnes, -INFINITY, 510); // row 2: each hour's emissions
    List<Result> day = solver.solveAll(new Batch(hour).withB(0, load));
    for (int h = 0; h < load.length; h++) {
      double[] multipliers = day.get(h).multipliers();
      double southPrice = multipliers[0];
      double northPrice = multipliers[0] + multipliers[1];
      double carbonPrice = Math.abs(multipliers[2]);
      System.out.println("hour " + h + ": prices " + format(southPrice, northPrice, carbonPrice));
    }
  }

  /** The nearest probabilities to each row of a matrix. */
  static void projection(Solver solver) {
    double[][] scores = {{0.9, 0.5, -0.2}, {0.2, 0.2, 0.2}, {-1, 3, 0}};

    Problem simplex = new Problem().withD(1).withRow(1, 1);
    for (Result nearest : solver.solveAll(new Batch(simplex).withC(scores))) {
      System.out.println("nearest " + format(nearest.x()));
    }
  }

  /** Which offer to make to each of many customers, under a budget and a limit on calls. */
  static void offers(Solver solver) {
    // A variable for each customer and channel: a letter, a call or a visit.
    int n = 3 * 10_000;
    int[] customer = new int[n];
    double[] profit = new double[n];
    double[] cost = new double[n];
    double[] isCall = new double[n];
    for (int i = 0; i < n; i++) {
      customer[i] = i / 3;
      cost[i] = new double[] {1, 4, 15}[i % 3];
      profit[i] = Math.sqrt(cost[i]) * (2 + 3 * Math.sin((double) i * i));
      isCall[i] = i % 3 == 1 ? 1 : 0;
    }

    Problem offers = new Problem()
        .withC(profit)
        .plusRow(cost, -INFINITY, 30_000.5).named("budget")
        .plusRow(isCall, -INFINITY, 1500.5).named("calls")
        .plusRows(Grouping.of(customer), 0, 1); // at most one offer each
    Result plan = solver.solve(offers);
    double worthOfBudget = -plan.multipliers()[0]; // the profit from one more dollar
    System.out.println("offers: profit, worth " + format(-plan.objective(), worthOfBudget));
  }

  /** Every hour of a year at once, since one cap on emissions links them. */
  static void yearOfDispatch(Solver solver) {
    // A variable for each hour and plant: hydro, coal, gas or oil.
    double[] load = new double[8760];
    Arrays.setAll(load, h -> 800 + 200 * Math.sin(Math.PI * h / 12) + 20 * (h / 730 % 6));
    int[] hour = new int[4 * load.length];
    Arrays.setAll(hour, i -> i / 4);

    Problem year = new Problem()
        .withD(eachHour(0.02, 0.03, 0.05, 0.2)) // the rise in cost for each MW
        .withC(eachHour(-8, -22, -41, -75)) // $/MWh at no output, as a gain
        .withUpper(eachHour(300, 500, 450, 300)) // MW
        .plusRow(eachHour(0, 1, 0.4, 0.7), -INFINITY, 3.5e6) // row 0: the year's tonnes
        .plusRows(Grouping.of(hour), load); // row 1 + h: the outputs meet the load in hour h
    double[] prices = solver.solve(year).multipliers();
    System.out.println("year: carbon, first hour " + format(-prices[0], prices[1]));
  }

  static double[] eachHour(double... byPlant) {
    double[] repeated = new double[8760 * byPlant.length];
    Arrays.setAll(repeated, i -> byPlant[i % byPlant.length]);
    return repeated;
  }

  /** The whole frontier under a covariance, and two points on it. */
  static void frontier(Solver solver) {
    double[] mean = {0.10, 0.07, 0.03};
    double[][] covariance = {{0.09, 0.02, 0}, {0.02, 0.04, 0.002}, {0, 0.002, 0.01}};

    Problem invested = new Problem().withHessian(covariance).plusRow(1, 1);
    SolutionPath frontier = solver.trace(invested, mean);
    PathPoint best = frontier.bestSharpeRatio(0.02);
    System.out.println("best ratio " + format(best.x()));
    System.out.println("at 15% volatility " + format(frontier.atRisk(0.15).gain()));
  }

  /** The shares of three sources in a sample, from four measurements. */
  static void mixture(Solver solver) {
    double[][] sources = {{9, 1, 4}, {2, 7, 3}, {1, 2, 8}, {5, 5, 1}}; // a row for each measurement
    double[] sample = {6.1, 3.9, 1.2, 5.2};

    Result fit = solver.solve(new Problem().withLeastSquares(sources, sample).plusRow(1, 1));
    System.out.println("shares " + format(fit.x()) + ", residuals " + format(fit.residuals()));
  }

  /** Survey weights near 20, under totals that disagree. */
  static void calibration() {
    String[] region = {"north", "south", "south", "north", "south"};
    String[] age = {"young", "young", "old", "old", "old"};

    Grouping<String> byRegion = Grouping.of(region);
    Grouping<String> byAge = Grouping.of(age);
    Problem weights = new Problem().withD(1).withC(20)
        .plusRows(byRegion, byRegion.arrange(Map.of("south", 55, "north", 45))).named("region")
        .plusRows(byAge, byAge.arrange(Map.of("young", 40, "old", 62))).named("age");
    try (Solver lenient = new Solver().setRowTolerance(1)) {
      Result nearest = lenient.solve(weights); // RELAXED
      nearest.missesByName().forEach((row, miss) -> System.out.println(row + " " + format(miss)));
      System.out.println("calibrated " + format(nearest.x()));
    }
  }

  static String format(double... numbers) {
    return Arrays.stream(numbers).mapToObj(number -> String.format("%.4f", number))
        .collect(Collectors.joining(" "));
  }
}
