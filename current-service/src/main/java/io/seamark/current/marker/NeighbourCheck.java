package io.seamark.current.marker;

import io.seamark.common.pass.Marker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Drops vectors that their neighbours from the same pair do not bear out, since a chance match stands alone. */
final class NeighbourCheck {
    private static final int SUPPORTERS = 2;

    /** Neighbours may differ by their errors and by this share of the speed, since real flow is sheared. */
    private static final double SHEAR = 0.2;

    private NeighbourCheck() {}

    /** @param lattice the attempts row by row, empty where there was no match */
    static List<Marker> supported(List<Optional<Marker>> lattice, int columns) {
        List<Marker> kept = new ArrayList<>();
        for (int i = 0; i < lattice.size(); i++) {
            int index = i;
            lattice.get(i)
                    .filter(marker -> supporters(marker, lattice, columns, index) >= SUPPORTERS)
                    .ifPresent(kept::add);
        }
        return kept;
    }

    private static int supporters(Marker marker, List<Optional<Marker>> lattice, int columns, int index) {
        int count = 0;
        for (int row = Math.max(0, index / columns - 1);
                row <= Math.min(lattice.size() / columns - 1, index / columns + 1);
                row++) {
            for (int column = Math.max(0, index % columns - 1);
                    column <= Math.min(columns - 1, index % columns + 1);
                    column++) {
                int other = row * columns + column;
                count += other != index
                                && lattice.get(other)
                                        .filter(neighbour -> agree(marker, neighbour))
                                        .isPresent()
                        ? 1
                        : 0;
            }
        }
        return count;
    }

    private static boolean agree(Marker a, Marker b) {
        return Math.hypot(a.u() - b.u(), a.v() - b.v())
                <= Math.hypot(a.error(), b.error()) + SHEAR * Math.hypot(a.u(), a.v());
    }
}
