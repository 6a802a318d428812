package io.seamark.sst.series;

import io.seamark.common.geo.Grid;
import io.seamark.common.raster.Rasters;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One day of hourly maps, summed up in each cell that was seen both at night and in the afternoon.
 *
 * @param night the mean between local midnight and six
 * @param warming the warmest hour between ten and eighteen, less that
 * @param peakHour the local solar time of that hour
 */
public record DiurnalCycle(float[] night, float[] warming, float[] peakHour) {
    /** Takes the maps with their hours of the day in UTC. */
    public static DiurnalCycle of(Grid grid, List<float[]> maps, double[] hours) {
        DiurnalCycle cycle =
                new DiurnalCycle(Rasters.empty(grid.size()), Rasters.empty(grid.size()), Rasters.empty(grid.size()));
        for (int cell = 0; cell < cycle.night.length; cell++) {
            double ahead = grid.lon(cell % grid.width()) / 15;
            double sum = 0;
            int count = 0;
            double warmest = Double.NaN;
            double peak = Double.NaN;
            for (int map = 0; map < maps.size(); map++) {
                double local = (hours[map] + ahead + 48) % 24;
                float kelvin = maps.get(map)[cell];
                if (local <= 6 && !Float.isNaN(kelvin)) {
                    sum += kelvin;
                    count++;
                } else if (local >= 10 && local <= 18 && !Float.isNaN(kelvin) && !(kelvin <= warmest)) {
                    warmest = kelvin;
                    peak = local;
                }
            }
            cycle.night[cell] = (float) (sum / count);
            cycle.warming[cell] = (float) (warmest - sum / count);
            cycle.peakHour[cell] = count == 0 ? Float.NaN : (float) peak;
        }
        return cycle;
    }

    /** The mean by which a map exceeds the night; NaN if they share no cell. */
    public double meanExcess(float[] map) {
        return IntStream.range(0, map.length)
                .mapToDouble(cell -> map[cell] - night[cell])
                .filter(excess -> !Double.isNaN(excess))
                .average()
                .orElse(Double.NaN);
    }
}
