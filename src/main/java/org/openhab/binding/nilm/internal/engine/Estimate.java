package org.openhab.binding.nilm.internal.engine;

import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * One reading, split up. The arrays are in the library's order.
 *
 * @param watts never negative
 * @param probability that a run is in progress, its pauses included
 * @param other the mains less all appliances
 */
@NonNullByDefault
public record Estimate(double time, double mains, double[] watts, double[] probability, double other) {}
