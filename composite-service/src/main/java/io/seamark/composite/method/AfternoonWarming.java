package io.seamark.composite.method;

import io.seamark.composite.stack.Daylight;
import io.seamark.composite.stack.Stack;

/** Rejects daytime pixels that show a thin layer warmed by the sun instead of the water below it. */
public record AfternoonWarming(double aboveLowSunKelvin, double aboveNightKelvin, double calmMetresPerSecond) {
    public Stack.PixelTest against(Reference reference, Stack screened) {
        float[] night = screened.during(part -> part == Daylight.NIGHT).median(0);
        float[] lowSun = new float[night.length];
        for (int cell = 0; cell < lowSun.length; cell++) {
            float morning = reference.morning()[cell];
            float evening = reference.evening()[cell];
            lowSun[cell] = Float.isNaN(morning) ? evening : Float.isNaN(evening) ? morning : (morning + evening) / 2;
        }
        // Each comparison is false where its map or the wind is missing.
        return (pass, cell) -> {
            boolean aboveLowSun = pass.kelvin(cell) - lowSun[cell] >= aboveLowSunKelvin;
            boolean aboveNight = pass.kelvin(cell) - night[cell] >= aboveNightKelvin;
            boolean windy = pass.wind(cell) > calmMetresPerSecond;
            return !pass.daylight(cell).isDay() || !(aboveLowSun || (aboveNight && !windy));
        };
    }
}
