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

import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.text.Texts;

/** Tells a price in the wrong unit, which is out by a hundred or a thousand, from one that is only high or low. */
@NonNullByDefault
final class Plausibility {

    /** A hundredth of a usual price lies below this share of the most. */
    private static final double LEAST_SHARE = 1.0 / 400;

    private Plausibility() {}

    static Optional<String> ofSettings(Tariff tariff, String currency) {
        Tariff.Night night = tariff.night();
        return DoubleStream.of(
                        tariff.price(),
                        night == null ? 0 : night.price(),
                        tariff.markup().surcharge(),
                        tariff.exportPrice())
                .filter(price -> Math.abs(price) > most(currency))
                .mapToObj(price -> tr(
                        "{0} for a kWh is probably too much. Write 30 cents as 0.30, or set the currency if the price is right.",
                        price))
                .findFirst();
    }

    static Optional<String> ofSource(double usual, Markup markup, String currency) {
        double price = markup.scaled(usual);
        if (price > most(currency)) {
            return Optional.of(tr(
                    "The price is about {0} for a kWh, which is probably too much. Set the price unit to cents or MWh, or set the currency if the price is right.",
                    price));
        }
        boolean scaledTwice = markup.unit() != Markup.Unit.KWH && price > 0 && price < LEAST_SHARE * most(currency);
        return scaledTwice
                ? Optional.of(tr(
                        "The price is about {0} for a kWh, which is probably too little. Check the price unit.",
                        Texts.number(price, 4)))
                : Optional.empty();
    }

    /** Several times the dearest household tariff for a kWh; NaN for a currency whose prices are not known here. */
    private static double most(String currency) {
        return switch (currency.toUpperCase(Locale.ROOT)) {
            // Most who name no currency count in one of these.
            case "", "EUR", "GBP", "USD", "CHF", "CAD", "AUD", "NZD", "€", "£", "$" -> 2;
            case "DKK", "NOK", "SEK", "PLN", "RON", "BRL", "ZAR" -> 15;
            case "CZK" -> 40;
            default -> Double.NaN;
        };
    }
}
