/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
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
