package psdenoise.analysis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import psdenoise.Images;
import psdenoise.Memory;
import psdenoise.family.Family;

@Tag("slow")
class StudyTest {
  @Test
  void agreesWithEveryRowOfR() throws IOException {
    Map<List<String>, List<String[]>> settings =
        Files.readAllLines(Images.resource("reference/study.tsv")).stream()
            .skip(1)
            .map(line -> line.split("\t"))
            .collect(Collectors.groupingBy(row -> List.of(row[0], row[1], row[3], row[4])));
    DoubleSummaryStatistics distances = new DoubleSummaryStatistics();
    settings.forEach(
        (setting, rows) -> {
          double[][] errors =
              Study.of(
                      TestFunction.valueOf(setting.get(0).toUpperCase(Locale.ROOT)),
                      setting.get(1).equals("gaussian") ? Family.gaussian(1) : Family.exponential())
                  .withMemory(
                      Memory.valueOf(setting.get(2).toUpperCase(Locale.ROOT)),
                      Double.parseDouble(setting.get(3)))
                  .errors(
                      100, rows.stream().mapToDouble(row -> Double.parseDouble(row[2])).toArray());
          for (int i = 0; i < rows.size(); i++) {
            DescriptiveStatistics ours = new DescriptiveStatistics(errors[i]);
            double distance =
                Math.abs(ours.getMean() - Double.parseDouble(rows.get(i)[5]))
                    / Math.hypot(
                        ours.getStandardDeviation() / 10, Double.parseDouble(rows.get(i)[6]));
            assertEquals(0, distance, 4, String.join(" ", rows.get(i)));
            distances.accept(distance);
          }
        });
    assertEquals(52, distances.getCount());
    System.out.printf(
        Locale.ROOT, "The study is at most %.1f standard errors from R.%n", distances.getMax());
  }

  @Test
  void aSmallerHmaxIsTheSameAsARunOfItsOwn() {
    Study study = Study.of(TestFunction.STEPS, Family.gaussian(1));
    assertArrayEquals(study.errors(3, 30)[0], study.errors(3, 500, 30)[1]);
  }
}
