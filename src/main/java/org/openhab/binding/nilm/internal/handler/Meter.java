/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.handler.config.ItemMeterConfiguration;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.Reporting;
import org.openhab.binding.nilm.internal.meter.sum.MainsSum;

/** Where a bridge's readings come from. It can be connected again after it was closed. */
@NonNullByDefault
interface Meter extends AutoCloseable {
    static void feed(Household household, MainsSum.Total total, double volts) {
        household.bill().acceptGeneration(total.generation());
        household.accept(total.watts(), volts, total.reactive(), total.phases());
    }

    Reporting reporting();

    /** The Items that it reads, whose past a persistence service may hold. */
    default Optional<ItemMeterConfiguration> items() {
        return Optional.empty();
    }

    /** Whether an Item's power is taken off the readings. */
    default boolean subtracts(String item) {
        return false;
    }

    /** Begins to feed the household and to report its own status, and returns at once. */
    void connect(Household household, Consumer<Status> status);

    /** Called about every second while connected. */
    default void check() {}

    @Override
    void close();
}
