package psdenoise;

/** The kernel of the memory step, which holds back an estimate that changes significantly. */
public enum Memory {
  /** No memory step. */
  NONE,
  /** A fresh estimate is taken whole or not at all. */
  UNIFORM,
  /** A fresh estimate counts for less the more it differs. */
  TRIANGLE
}
