package io.seamark.sst;

import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.common.pass.Layer;
import io.seamark.common.pass.Layers;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.Swath;
import io.seamark.common.product.Content;
import io.seamark.common.product.Identity;
import io.seamark.common.product.Item;
import io.seamark.common.product.PassFiles;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.Recipe;
import io.seamark.common.product.StacJson;
import io.seamark.common.product.Topics;
import io.seamark.common.quicklook.Quicklook;
import io.seamark.common.settings.Settings;
import io.seamark.common.stage.Job;
import io.seamark.common.stage.Stage;
import io.seamark.sst.gridding.Gridding;
import io.seamark.sst.screening.FirstScreening;
import java.util.List;
import java.util.Map;

/** Screens a scene, puts it on its region's grid and masks the land. */
public final class SstStage implements Stage {
    private static final String VERSION = "sst 1";

    private final Products products;
    private final SstSettings settings;

    public SstStage(Settings settings, Products products) {
        this.products = products;
        this.settings = SstSettings.from(settings);
    }

    @Override
    public String name() {
        return "sst";
    }

    @Override
    public List<String> topics() {
        return List.of(Topics.SCENES);
    }

    @Override
    public boolean hasIndependentJobs() {
        return true;
    }

    @Override
    public List<Job> plan(String event) {
        Item announced = StacJson.read(event, "the event");
        return List.of(new Job(identity(announced).key(), output -> output.publish(make(products.current(announced)))));
    }

    private static Identity identity(Item scene) {
        String label = "SEAMARK-L3U_GHRSST-" + scene.requireObservation().label() + "-v02.0-fv01.0";
        return new Identity(scene.region(), Product.SST, scene.identity().span(), label);
    }

    private Products.Made make(Item scene) {
        Observation observation = scene.requireObservation();
        Recipe recipe = Recipe.of(identity(scene), List.of(scene), VERSION + " " + settings)
                .observedBy(observation);
        return products.make(recipe, () -> {
            Grid grid = recipe.grid();
            Swath swath = PassFiles.readScene(products.data(scene));
            FirstScreening.apply(swath.layers(), observation, settings.coldestCelsius(), settings.warmestCelsius());
            Layers map = Gridding.onto(grid, swath);
            FirstScreening.maskLand(map, LandMask.on(grid));

            float[] sst = map.get(Layer.SST);
            double coverage = LandMask.seaCoverage(grid, sst);
            Quicklook picture = Quicklook.ofTemperature(
                    grid, recipe.caption("SST from " + observation.sensor() + " on " + observation.platform()), sst);
            return Content.of(
                    PassFiles.writeMap(recipe, map),
                    picture,
                    Map.of("coverage", coverage),
                    coverage == 0 ? List.of("no clear sea in this pass") : List.of());
        });
    }
}
