package io.seamark.current.field;

import io.seamark.common.flow.WindDrift;
import io.seamark.current.forcing.SuppliedFlow;
import java.util.Optional;

/**
 * What the fit of a tile knows beside its images.
 *
 * @param memory the field of a day or a few days before
 */
record Background(Optional<Prior> memory, Optional<SuppliedFlow> supplied, WindDrift wind) {}
