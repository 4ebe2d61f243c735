package psdenoise;

import java.util.Random;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;

/** Simulated specimens, from 0 to about 1, in two or three dimensions. */
public enum Scene {
  BEADS {
    @Override
    void draw(Canvas canvas) {
      for (int bead = 0; bead < canvas.size() / (canvas.depth > 1 ? 5000 : 700); bead++) {
        canvas.blob(canvas.somewhere(), 1.5, 0.3 + 0.7 * canvas.random.nextDouble());
      }
    }
  },
  FILAMENTS {
    @Override
    void draw(Canvas canvas) {
      for (int filament = 0;
          filament < canvas.size() / (canvas.depth > 1 ? 8000 : 2600);
          filament++) {
        double[] at = canvas.somewhere();
        double heading = 2 * Math.PI * canvas.random.nextDouble();
        double bend = 0.006 * canvas.random.nextGaussian();
        double climb = canvas.depth > 1 ? 0.1 * canvas.random.nextGaussian() : 0;
        double level = 0.4 + 0.6 * canvas.random.nextDouble();
        for (int step = 0; step < 400; step++, heading += bend) {
          at =
              new double[] {
                at[0] + 0.5 * Math.cos(heading), at[1] + 0.5 * Math.sin(heading), at[2] + climb
              };
          canvas.blob(at, 1.3, level / 6.5);
        }
      }
    }
  },
  NUCLEI {
    @Override
    void draw(Canvas canvas) {
      for (int nucleus = 0;
          nucleus < canvas.size() / (canvas.depth > 1 ? 30000 : 4000) + 1;
          nucleus++) {
        double[] at = canvas.somewhere();
        double radius = 12 + 8 * canvas.random.nextDouble();
        double level = 0.5 + 0.4 * canvas.random.nextDouble();
        canvas.paint(
            at,
            radius + 6,
            (old, x, y, z) -> {
              double inside =
                  1 / (1 + Math.exp((Math.sqrt(x * x + 1.4 * y * y + 2 * z * z) - radius) / 0.8));
              return Math.max(
                  old,
                  inside
                      * level
                      * (1
                          + 0.15
                              * Math.sin(x / 2 + 2 * Math.sin(y / 3 + at[0]))
                              * Math.cos(y / 2.5 + z / 3)));
            });
      }
    }
  },
  RAMPS {
    @Override
    void draw(Canvas canvas) {
      canvas.paint(
          new double[3],
          1e4,
          (old, x, y, z) ->
              y < canvas.side / 2
                  ? (x + z) / (canvas.side + canvas.depth)
                  : 0.5 + 0.4 * Math.sin(x / 25 + z / 15) * Math.cos(y / 31));
    }
  },
  /** Piecewise constant, without blur. */
  SHAPES {
    @Override
    void draw(Canvas canvas) {
      canvas.paint(
          new double[3],
          1e4,
          (old, px, py, z) -> {
            double x = px / canvas.side;
            double y = py / canvas.side;
            if (Math.pow(x - 0.3, 2) + Math.pow(y - 0.35, 2) + Math.pow(z / canvas.side, 2)
                < 0.04) {
              return 1;
            }
            return Math.abs(x - 0.75) + Math.abs(y - 0.65) < 0.2
                ? 0
                : x > 0.1 && x < 0.47 && y > 0.6 && y < 0.9 ? 0.6 : 0.25;
          });
    }
  };

  private interface Brush {
    double at(double old, double x, double y, double z);
  }

  static final class Canvas {
    final int side;
    final int depth;
    final Random random;
    private final float[] values;

    Canvas(int side, int depth, long seed) {
      random = new Random(seed);
      this.side = side;
      this.depth = depth;
      values = new float[size()];
    }

    int size() {
      return side * side * depth;
    }

    double[] somewhere() {
      return new double[] {
        side * random.nextDouble(), side * random.nextDouble(), (depth - 1) * random.nextDouble()
      };
    }

    void blob(double[] centre, double sigma, double height) {
      paint(
          centre,
          4 * sigma,
          (old, x, y, z) ->
              old + height * Math.exp(-(x * x + y * y + z * z) / (2 * sigma * sigma)));
    }

    private void paint(double[] centre, double radius, Brush brush) {
      for (int z = (int) Math.max(0, centre[2] - radius);
          z < Math.min(depth, centre[2] + radius);
          z++) {
        for (int y = (int) Math.max(0, centre[1] - radius);
            y < Math.min(side, centre[1] + radius);
            y++) {
          for (int x = (int) Math.max(0, centre[0] - radius);
              x < Math.min(side, centre[0] + radius);
              x++) {
            int index = (z * side + y) * side + x;
            values[index] =
                (float) brush.at(values[index], x - centre[0], y - centre[1], z - centre[2]);
          }
        }
      }
    }
  }

  abstract void draw(Canvas canvas);

  public Img<FloatType> image(int side, int depth) {
    return image(side, depth, 7);
  }

  public Img<FloatType> image(int side, int depth, long seed) {
    Canvas canvas = new Canvas(side, depth, seed);
    draw(canvas);
    return ArrayImgs.floats(canvas.values, side, side, depth);
  }
}
