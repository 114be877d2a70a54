// Everyday jobs, on made-up data. docs/recipes.md derives them.
using R1qkp;

using Solver solver = new();
Portfolio();
Dispatch();
Projection();
Offers();
YearOfDispatch();
Frontier();
Mixture();
Calibration();

// The least risk for a target return, under sector limits, and the efficient frontier.
void Portfolio()
{
    double[] mean = [0.12, 0.10, 0.08, 0.07, 0.05, 0.04];
    double[] specificVariance = [0.05, 0.04, 0.03, 0.03, 0.01, 0.01];
    double[] tech = [1, 1, 0, 0, 0, 0];
    double[] energy = [0, 0, 1, 1, 0, 0];
    // Each asset's exposure to two factors, times that factor's deviation. They are uncorrelated.
    double[] market = [0.21, 0.19, 0.15, 0.14, 0.08, 0.07];
    double[] oil = [-0.02, -0.01, 0.12, 0.10, 0.02, 0.01];

    Problem portfolio = new(d: specificVariance, factors: [market, oil], upper: 0.35)
    {
        Rows =
        [
            Row.EqualTo(1, 1), // row 0: the weights add up to 1
            Row.AtLeast(mean, 0.08), // row 1: the target return
            Row.AtMost(tech, 0.4),
            new Row(energy, 0.1, 0.3),
        ],
    };
    Console.WriteLine($"weights {Format(solver.Solve(portfolio).X)}");

    double[] targets = [0.06, 0.07, 0.08, 0.09];
    var frontier = solver.SolveAll(new Batch(portfolio) { BLower = { [1] = targets } });
    foreach (var (target, point) in targets.Zip(frontier))
    {
        // The objective is half the variance.
        Console.WriteLine(point.Status == Status.Ok
            ? $"return {target:F4}: volatility {Math.Sqrt(2 * point.Objective):F4}"
            : $"return {target:F4}: out of reach");
    }
}

// A day of dispatch in two zones, under a line limit and an emission limit, and its prices.
void Dispatch()
{
    // Hydro and coal are in the north. Gas, oil and all the load are in the south.
    double[] cost = [8, 22, 41, 75]; // $/MWh at no output
    double[] costSlope = [0.02, 0.03, 0.05, 0.2]; // its rise for each MW
    double[] capacity = [300, 500, 450, 300]; // MW
    double[] north = [1, 1, 0, 0];
    double[] tonnes = [0, 1, 0.4, 0.7]; // for each MWh
    double[] load =
    [
        520, 490, 470, 460, 480, 560, 680, 790, 860, 890, 910, 920,
        900, 880, 870, 890, 960, 1060, 1090, 1020, 930, 810, 690, 580,
    ];

    Problem hour = new()
    {
        D = costSlope,
        C = Array.ConvertAll(cost, each => -each), // C is a gain
        Upper = capacity,
        Rows =
        [
            Row.EqualTo(1, 0), // row 0: the outputs meet the load
            Row.AtMost(north, 650), // row 1: the line to the south
            Row.AtMost(tonnes, 510), // row 2: each hour's emissions
        ],
    };
    var day = solver.SolveAll(new Batch(hour) { B = { [0] = load } });
    for (int h = 0; h < load.Length; h++)
    {
        double[] multipliers = day[h].Multipliers;
        double southPrice = multipliers[0];
        double northPrice = multipliers[0] + multipliers[1];
        double carbonPrice = Math.Abs(multipliers[2]);
        Console.WriteLine($"hour {h}: prices {Format(southPrice, northPrice, carbonPrice)}");
    }
}

// The nearest probabilities to each row of a matrix.
void Projection()
{
    double[][] scores = [[0.9, 0.5, -0.2], [0.2, 0.2, 0.2], [-1, 3, 0]];

    Problem simplex = new(d: 1, rows: [Row.EqualTo(1, 1)]);
    foreach (Solution nearest in solver.SolveAll(new Batch(simplex) { C = scores }))
    {
        Console.WriteLine($"nearest {Format(nearest.X)}");
    }
}

// Which offer to make to each of many customers, under a budget and a limit on calls.
void Offers()
{
    // A variable for each customer and channel: a letter, a call or a visit.
    int[] all = [.. Enumerable.Range(0, 3 * 10_000)];
    int[] customer = Array.ConvertAll(all, i => i / 3);
    double[] cost = Array.ConvertAll(all, i => new[] { 1.0, 4, 15 }[i % 3]);
    double[] profit = Array.ConvertAll(all, i => Math.Sqrt(cost[i]) * (2 + (3 * Math.Sin((double)i * i))));
    double[] isCall = Array.ConvertAll(all, i => i % 3 == 1 ? 1.0 : 0);

    Problem offers = new(c: profit)
    {
        Rows = [Row.AtMost(cost, 30_000.5).Named("budget"), Row.AtMost(isCall, 1500.5).Named("calls")],
        SparseRows = [RowBlock.AtMost(Grouping.Of(customer), 1)], // at most one offer each
    };
    Solution plan = solver.Solve(offers);
    double worthOfBudget = -plan.Multipliers[0]; // the profit from one more dollar
    Console.WriteLine($"offers: profit, worth {Format(-plan.Objective, worthOfBudget)}");
}

// Every hour of a year at once, since one cap on emissions links them.
void YearOfDispatch()
{
    // A variable for each hour and plant: hydro, coal, gas or oil.
    IEnumerable<int> hours = Enumerable.Range(0, 8760);
    double[] load = [.. hours.Select(h => 800 + (200 * Math.Sin(Math.PI * h / 12)) + (20 * (h / 730 % 6)))];
    int[] hour = [.. hours.SelectMany(h => Enumerable.Repeat(h, 4))];
    double[] EachHour(params double[] byPlant) => [.. hours.SelectMany(_ => byPlant)];

    Problem year = new()
    {
        D = EachHour(0.02, 0.03, 0.05, 0.2), // the rise in cost for each MW
        C = EachHour(-8, -22, -41, -75), // $/MWh at no output, as a gain
        Upper = EachHour(300, 500, 450, 300), // MW
        Rows = [Row.AtMost(EachHour(0, 1, 0.4, 0.7), 3.5e6)], // row 0: the year's tonnes
        SparseRows = [RowBlock.EqualTo(Grouping.Of(hour), load)], // row 1 + h: the load in hour h
    };
    double[] prices = solver.Solve(year).Multipliers;
    Console.WriteLine($"year: carbon, first hour {Format(-prices[0], prices[1])}");
}

// The whole frontier under a covariance, and two points on it.
void Frontier()
{
    double[] mean = [0.10, 0.07, 0.03];
    double[][] covariance = [[0.09, 0.02, 0], [0.02, 0.04, 0.002], [0, 0.002, 0.01]];

    Problem invested = new() { Hessian = new(covariance), Rows = [Row.EqualTo(1, 1)] };
    SolutionPath frontier = solver.Trace(invested, mean);
    PathPoint best = frontier.BestSharpeRatio(riskFree: 0.02);
    Console.WriteLine($"best ratio {Format(best.X)}");
    Console.WriteLine($"at 15% volatility {Format(frontier.AtRisk(0.15).Gain)}");
}

// The shares of three sources in a sample, from four measurements.
void Mixture()
{
    double[][] sources = [[9, 1, 4], [2, 7, 3], [1, 2, 8], [5, 5, 1]]; // a row for each measurement
    double[] sample = [6.1, 3.9, 1.2, 5.2];

    Solution fit = solver.Solve(new() { LeastSquares = new(sources, sample), Rows = [Row.EqualTo(1, 1)] });
    Console.WriteLine($"shares {Format(fit.X)}, residuals {Format(fit.Residuals)}");
}

// Survey weights near 20, under totals that disagree.
void Calibration()
{
    string[] region = ["north", "south", "south", "north", "south"];
    string[] age = ["young", "young", "old", "old", "old"];
    Dictionary<string, double> regionTotals = new() { ["south"] = 55, ["north"] = 45 };
    Dictionary<string, double> ageTotals = new() { ["young"] = 40, ["old"] = 62 };

    Grouping<string> byRegion = Grouping.Of(region), byAge = Grouping.Of(age);
    Problem weights = new(d: 1, c: 20)
    {
        SparseRows =
        [
            RowBlock.EqualTo(byRegion, byRegion.Arrange(regionTotals)).Named("region"),
            RowBlock.EqualTo(byAge, byAge.Arrange(ageTotals)).Named("age"),
        ],
    };
    using Solver lenient = new() { RowTolerance = 1 };
    Solution nearest = lenient.Solve(weights); // Relaxed
    foreach (var (row, miss) in nearest.MissesByName)
    {
        Console.WriteLine($"{row} {Format(miss)}");
    }
    Console.WriteLine($"calibrated {Format(nearest.X)}");
}

static string Format(params double[] numbers) => string.Join(" ", numbers.Select(number => $"{number:F4}"));
