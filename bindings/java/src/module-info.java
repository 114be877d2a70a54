/** Exact solutions of continuous rank-one quadratic knapsack problems. */
module r1qkp {
  exports r1qkp;
}
