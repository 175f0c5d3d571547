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

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.price.Tariff;

/**
 * How a household's bill is made up.
 *
 * @param zone where days begin
 * @param currency a code such as EUR, any other text, or empty
 */
@NonNullByDefault
public record Terms(ZoneId zone, String currency, Tariff tariff, List<Measured> measured) {

    public Terms {

        Set<String> sources = new HashSet<>();
        measured = measured.stream().filter(one -> sources.add(one.source())).toList();
    }

    /** With one price for a kWh, or NaN. */
    public Terms(ZoneId zone, String currency, double price, List<Measured> measured) {
        this(zone, currency, Tariff.flat(price), measured);
    }

    /** What energy costs that was stored without a price; NaN unless the settings name one. */
    public double fixedPrice() {
        return tariff.meanPrice();
    }

    /** No price, and nothing measured. */
    public static Terms plain(ZoneId zone) {
        return new Terms(zone, "", Double.NaN, List.of());
    }

    public LocalDate dayOf(double time) {
        return LocalDate.ofInstant(Instant.ofEpochSecond((long) Math.floor(time)), zone);
    }

    /** Unix seconds. Not every day has 24 hours. */
    public double startOf(LocalDate day) {
        return day.atStartOfDay(zone).toEpochSecond();
    }
}
