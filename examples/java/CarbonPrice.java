import java.util.Arrays;
import r1qkp.Problem;
import r1qkp.Result;
import r1qkp.Solver;
import r1qkp.Status;

/** Clears a made-up electricity market again and again, under a falling cap on emissions. */
public class CarbonPrice {
  public static void main(String[] args) {
    // Wind, coal, gas and oil.
    double[] cost = {0, 25, 45, 90}; // $ per MWh
    double[] emissions = {0, 1.0, 0.4, 0.8}; // tonnes per MWh
    double[] minimum = {0, 100, 0, 0}; // MW
    double[] capacity = {300, 500, 400, 200}; // MW

    // Buyers pay chokePrice - slope * (total output). Clearing maximizes their value less the cost.
    double chokePrice = 160;
    double slope = 0.1;
    double[] q = new double[cost.length];
    Arrays.fill(q, Math.sqrt(slope));
    double[] c = Arrays.stream(cost).map(each -> chokePrice - each).toArray();

    Problem market = new Problem().withQ(q).withC(c).withBounds(minimum, capacity);
    double[] output = new double[market.size()];
    try (Solver solver = new Solver().setWarmStart(true)) {
      for (int cap = 650; cap > 0; cap -= 150) {
        Result result = solver.solve(market.withRow(emissions, 0, cap), output);
        if (result.status() == Status.OK) {
          System.out.printf("cap %3d t: power $%.2f/MWh, carbon $%.2f/t%n",
              cap, chokePrice - q[0] * result.aggregate(), Math.abs(result.multiplier()));
        } else {
          System.out.printf("cap %3d t: %s%n", cap, result);
        }
      }
    }
  }
}
