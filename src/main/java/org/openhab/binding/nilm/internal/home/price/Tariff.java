/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.price;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/**
 * What the supplier charges and pays, as far as the settings say it.
 *
 * @param price of a kWh, or NaN if there is none or a source gives it
 * @param markup on what the sources give
 * @param standingCharge for each day
 * @param exportPrice what a kWh fed into the grid earns
 */
@NonNullByDefault
public record Tariff(double price, @Nullable Night night, Markup markup, double standingCharge, double exportPrice) {
    public static final Tariff NONE = flat(Double.NaN);

    /** The hours in which another price stands. */
    public record Night(Hours hours, double price) {}

    /** @throws IllegalArgumentException if there is a price for the night and none for the day */
    public Tariff {
        price = Double.isFinite(price) ? price : Double.NaN;
        if (night != null && Double.isNaN(price)) {
            throw new IllegalArgumentException(tr("A night price needs a price for the day too."));
        }
    }

    public static Tariff flat(double price) {
        return new Tariff(price, null, Markup.NONE, 0, 0);
    }

    /** What a steady load pays for a kWh; NaN if the settings name no price. */
    public double meanPrice() {
        Night cheap = night;
        return cheap == null ? price : price + cheap.hours().shareOfDay() * (cheap.price() - price);
    }

    /** At a time in Unix seconds; NaN if the settings name no price. */
    public double priceAt(double time, ZoneId zone) {
        Night cheap = night;
        return cheap != null && cheap.hours().contains(LocalTime.ofInstant(Instant.ofEpochSecond((long) time), zone))
                ? cheap.price()
                : price;
    }
}
