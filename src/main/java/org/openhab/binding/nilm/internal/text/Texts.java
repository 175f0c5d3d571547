/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.text;

import java.text.NumberFormat;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Currency;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Words for the user, in the language of the installation. The code has the English sentence, which is also the key of
 * its translations: {@code tr("There is no Item called {0}.", item)}.
 * <p>
 * openHAB has one language for all its users, so there is one here too, and no call has to pass it along.
 */
@NonNullByDefault
public final class Texts {
    private static volatile Supplier<Locale> source = () -> Locale.ENGLISH;

    private Texts() {}

    /** The supplier is asked for each sentence, so a change of the setting shows at once. */
    public static void follow(Supplier<Locale> locale) {
        source = locale;
    }

    public static Language language() {
        return Language.of(source.get());
    }

    /** @param english a literal, or else a text that was {@link #mark marked} */
    public static String tr(String english, @Nullable Object... facts) {
        return language().say(english, facts);
    }

    /** The count is {0} in both forms, and the other facts follow it. */
    public static String plural(long count, String one, String many, Object... facts) {
        return tr(
                count == 1 ? one : many,
                Stream.concat(Stream.of(count), Stream.of(facts)).toArray());
    }

    /** Declares a constant to be a text that {@link #tr} translates later, when the language is known. */
    public static String mark(String english) {
        return english;
    }

    /** With exactly so many decimals, and the language's decimal sign. */
    public static String number(double value, int decimals) {
        return language().number(value, decimals);
    }

    /** @param currency a code such as EUR, any other text, or empty */
    public static String money(double amount, String currency) {
        NumberFormat format = NumberFormat.getCurrencyInstance(language().locale());
        try {
            format.setCurrency(Currency.getInstance(currency));
            return format.format(amount);
        } catch (IllegalArgumentException e) {
            return (number(amount, 2) + " " + currency).strip();
        }
    }

    /** Such as "30 Mar 2024", or "30. März 2024". */
    public static String day(LocalDate day) {
        return DateTimeFormatter.ofPattern(tr("d MMM yyyy"), language().locale())
                .format(day);
    }
}
