package io.seamark.current;

import io.seamark.common.flow.Balance;
import io.seamark.common.flow.Flow;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.LandMask;
import io.seamark.common.geo.Region;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Canonical;
import io.seamark.common.product.Content;
import io.seamark.common.product.EarlierReleases;
import io.seamark.common.product.FlowFile;
import io.seamark.common.product.GridFile;
import io.seamark.common.product.Identity;
import io.seamark.common.product.Item;
import io.seamark.common.product.PassFiles;
import io.seamark.common.product.Product;
import io.seamark.common.product.Products;
import io.seamark.common.product.Recipe;
import io.seamark.common.product.StationIdentity;
import io.seamark.current.field.FieldFit;
import io.seamark.current.field.Memory;
import io.seamark.current.field.Skill;
import io.seamark.current.surface.Surfaces;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes the current field of a day from its window and its memory, and says in the item what it rests on. */
final class FieldProduct {
    private static final String VERSION = "field 13";

    /** A day is poorly constrained if less than this share of the sea has values that are not doubtful. */
    private static final double FIRM_ENOUGH = 0.5;

    /** Heights that the images half disbelieve are not passed on. */
    private static final double TRUSTED = 0.5;

    private final Products products;
    private final CurrentInputs inputs;
    private final SharedTiles tiles;
    private final CurrentSettings settings;
    private final StationIdentity station;

    private final LeadIns<Memory> leadIns = new LeadIns<>();

    FieldProduct(
            Products products,
            CurrentInputs inputs,
            SharedTiles tiles,
            CurrentSettings settings,
            StationIdentity station) {
        this.tiles = tiles;
        this.products = products;
        this.inputs = inputs;
        this.settings = settings;
        this.station = station;
    }

    Products.Made make(FieldWindow window, LocalDate day) {
        Region region = window.region();
        Optional<Item> stored = settings.memory().storedBefore(day).stream()
                .flatMap(earlier -> products.find(Identity.daily(region, Product.CURRENT_FIELD, earlier)).stream())
                .filter(EarlierReleases::hasMemory)
                .findFirst();
        List<FieldWindow> leadIn = stored.isPresent()
                ? List.of()
                : settings.memory().leadIn(day).stream()
                        .flatMap(earlier -> FieldWindow.of(inputs, region, earlier).stream())
                        .toList();
        List<Item> sources = Stream.of(leadIn.stream().flatMap(FieldWindow::items), window.items(), stored.stream())
                .flatMap(items -> items)
                .distinct()
                .toList();
        Recipe recipe = Recipe.of(Identity.daily(region, Product.CURRENT_FIELD, day), sources, method(settings))
                .publishedBy(station);
        return products.make(recipe, () -> {
            Optional<Memory> earlier = stored.map(item -> FitVariables.memory(item, products.data(item)))
                    .or(() -> fitLeadIn(region, leadIn));
            return content(recipe, window, window.fit(tiles, earlier), earlier.isPresent());
        });
    }

    /** The version and the settings that decide a field. */
    static String method(CurrentSettings settings) {
        return Canonical.method(
                VERSION,
                settings.minQuality(),
                settings.calmMetresPerSecond(),
                settings.memory(),
                settings.fieldPairing(),
                settings.field());
    }

    private Optional<Memory> fitLeadIn(Region region, List<FieldWindow> windows) {
        return leadIns.last(
                region,
                windows.stream()
                        .map(window -> new LeadIns.Link<Memory>(
                                window.items()
                                        .map(item -> window.span().time()
                                                + item.data().checksum())
                                        .toList(),
                                earlier -> window.fit(tiles, earlier).memory()))
                        .toList());
    }

    private Content content(Recipe recipe, FieldWindow window, FieldFit.Fitted fitted, boolean remembers) {
        Flow flow = fitted.field().flow();
        Grid grid = flow.grid();
        float[] firm = flow.u().clone();
        for (int cell = 0; cell < firm.length; cell++) {
            firm[cell] = flow.isDoubtful(cell) ? Float.NaN : firm[cell];
        }
        double coverage = LandMask.seaCoverage(grid, flow.u());
        double firmCoverage = LandMask.seaCoverage(grid, firm);
        Map<String, Double> figures = new HashMap<>(Map.of("coverage", coverage, "firm_coverage", firmCoverage));
        Skill skill = fitted.skill();
        figures.put(FlowFile.CHECKED_FIGURE, skill.wasTried() ? 1.0 : 0);
        if (skill.wasTried()) {
            figures.put(FlowFile.SKILL_FIGURE, skill.overStillWater());
            figures.put(FlowFile.SKILL_OVER_PRIOR_FIGURE, skill.overPrior());
        }
        List<String> notes =
                new ArrayList<>(List.of("the field has no divergence, although real surface flow has some"));
        Balance.caution(grid.box()).ifPresent(notes::add);
        if (coverage == 0) {
            notes.add("the passes show no motion that could be followed");
        } else {
            if (firmCoverage < FIRM_ENOUGH) {
                notes.add("poorly constrained: only " + Math.round(100 * firmCoverage)
                        + " % of the sea has a current that is not doubtful");
            }
            if (!remembers) {
                notes.add("no earlier field was at hand, so jets and eddies may be too slow");
            }
            if (!skill.wasTried()) {
                notes.add("no pass could be held out to check the field");
            } else if (skill.overStillWater() < 0) {
                notes.add("still water predicts the passes that were held out better than this field does");
            }
            notes.addAll(windNotes(window));
            window.supplied().ifPresent(supplied -> {
                figures.put(FlowFile.TRUST_FIGURE, fitted.suppliedTrust());
                notes.add(note(supplied.item(), fitted.suppliedTrust()));
            });
        }
        Flow balanced = fitted.field().balanced();
        float[] seaLevel = Surfaces.seaLevel(balanced);
        Optional<float[]> absolute = window.supplied()
                .filter(supplied -> fitted.suppliedTrust() >= TRUSTED)
                .flatMap(supplied -> supplied.flow().seaLevel())
                .map(heights -> Surfaces.absolute(grid, seaLevel, heights));
        FlowFile.Integrals integrals = new FlowFile.Integrals(Surfaces.streamFunction(balanced), seaLevel, absolute);
        GridFile file = FlowFile.of(recipe, fitted.field(), fitted.tide(), integrals, notes);
        FitVariables.addTo(file, fitted);
        return Content.of(file::toBytes, CurrentPictures.field(recipe, flow), figures, notes);
    }

    private List<String> windNotes(FieldWindow window) {
        String unsplit = ", so any wind drift is part of the stream function and the sea level";
        if (window.weather().isEmpty()) {
            return List.of("no wind direction was at hand" + unsplit);
        }
        double known = inputs.winds.drift(window.weather()).knownShare(window.observed());
        if (known == 0) {
            return List.of(
                    "the wind fields were not used, since they are over a day apart or miss the passes" + unsplit);
        }
        String used = "the wind's drift was allowed for";
        return known == 1
                ? List.of(used)
                : List.of(
                        used,
                        "the wind was known for only " + (int) (100 * known) + " % of the time that the passes span");
    }

    private static String note(Item supplied, double trust) {
        String what = (supplied.requireObservation().platform().equals(PassFiles.OCEAN_MODEL)
                        ? "the ocean model"
                        : "altimetry")
                + " of " + TimeSpan.dayOf(supplied.time());
        return what
                + (trust == 0
                        ? " disagrees with the images and was not used"
                        : trust < 1
                                ? " was used with less weight, since it agrees only partly with the images"
                                : " was used");
    }
}
