/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.bill;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.store.Series;

/** The stored minutes of the estimated appliances. */
@NonNullByDefault
@FunctionalInterface
public interface Estimates {

    /** Gives the cells of a {@link MinuteRow} for these appliances. Its stints may be left off. */
    void read(double from, double to, List<String> ids, Series.Reader reader);
}
