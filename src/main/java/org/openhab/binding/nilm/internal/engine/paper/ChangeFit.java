/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.paper;

import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * The running least-squares estimate of the change in input at the start of one segment. It keeps sums, not readings,
 * so its memory and its time per reading do not grow with the segment.
 */
@NonNullByDefault
interface ChangeFit {

    /** Takes a reading as its rise above the steady state before the segment, some seconds into the segment. */
    void add(double seconds, double rise);

    /** The log of the likelihood times the density of the change, at the best change. */
    double logScore();

    /** The best change in each device's input. */
    double[] change();

    /** The rise that the best change predicts. */
    double predict(double seconds);
}
