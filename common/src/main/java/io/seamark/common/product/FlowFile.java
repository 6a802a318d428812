package io.seamark.common.product;

import io.seamark.common.flow.Flow;
import io.seamark.common.netcdf.NetcdfReader;
import io.seamark.common.netcdf.Packing;
import java.util.List;

/** The {@code current-field} product. */
public final class FlowFile {
    public static final String STREAM_FUNCTION = "stream_function";
    public static final String SEA_LEVEL = "sea_level_anomaly";
    private static final Packing SPEED = Packing.shorts(0.001);

    private FlowFile() {}

    public static byte[] write(Recipe recipe, Flow flow, float[] streamFunction, float[] seaLevel, List<String> notes) {
        GridFile file = new GridFile(
                recipe,
                "Surface current field",
                "One stream function fitted to the motion of thermal patterns in the window's passes.");
        file.global().text("comment", String.join("; ", notes));
        file.add("u", SPEED, flow.u())
                .describe("eastward current", "m s-1")
                .text("standard_name", "surface_eastward_sea_water_velocity");
        file.add("v", SPEED, flow.v())
                .describe("northward current", "m s-1")
                .text("standard_name", "surface_northward_sea_water_velocity");
        file.add("error", SPEED, flow.error()).describe("68 % bound of the vector's error", "m s-1");
        file.add("u_change", SPEED, flow.uChange()).describe("change of u over the window", "m s-1 day-1");
        file.add("v_change", SPEED, flow.vChange()).describe("change of v over the window", "m s-1 day-1");
        file.add(STREAM_FUNCTION, Packing.shorts(2), streamFunction)
                .describe("stream function, with u = -d/dy and v = d/dx", "m2 s-1");
        file.add(SEA_LEVEL, Packing.shorts(0.0001), seaLevel)
                .describe("sea level in balance with the current, less its mean over the map", "m");
        return file.toBytes();
    }

    public static Flow read(Item item, byte[] content) {
        try (NetcdfReader file = NetcdfReader.open(content)) {
            return new Flow(
                    item.region().grid(),
                    item.time(),
                    file.get("u").floats(),
                    file.get("v").floats(),
                    file.get("u_change").floats(),
                    file.get("v_change").floats(),
                    file.get("error").floats());
        }
    }
}
