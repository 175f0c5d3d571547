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

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.NumberFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/**
 * The sentences of one language, each under its English wording, and the way in which it writes numbers and dates.
 * They come from the file in which openHAB looks for the texts of Things, so that a language is one file.
 */
@NonNullByDefault
public final class Language {
    private static final Pattern PLACE = Pattern.compile("\\{(\\d)}");
    private static final Pattern OF_OPENHAB = Pattern.compile("[a-z-]+(\\.[\\w-]+)+");
    private static final Map<Locale, Language> LOADED = new ConcurrentHashMap<>();

    private final Locale locale;
    private final Map<String, String> sentences;

    private Language(Locale locale) {
        this.locale = locale;
        sentences = read("/OH-INF/i18n/nilm_" + locale.getLanguage() + ".properties");
    }

    /** Without a file for it, the sentences stay English. */
    public static Language of(Locale locale) {
        return LOADED.computeIfAbsent(locale, Language::new);
    }

    public Locale locale() {
        return locale;
    }

    /** The translations by their English wording; empty for English, and for a language without a file. */
    public Map<String, String> sentences() {
        return sentences;
    }

    /** Translates, and puts the facts in the places {0}, {1} and so on. Nothing else in a sentence is special. */
    public String say(String english, @Nullable Object... facts) {
        return PLACE.matcher(sentences.getOrDefault(english, english)).replaceAll(place -> {
            int index = Integer.parseInt(place.group(1));
            return Matcher.quoteReplacement(index < facts.length ? written(facts[index]) : place.group());
        });
    }

    /** With exactly so many decimals. */
    public String number(double value, int decimals) {
        return String.format(locale, "%." + decimals + "f", value);
    }

    private String written(@Nullable Object fact) {
        if (fact instanceof Double || fact instanceof Float) {
            NumberFormat format = NumberFormat.getInstance(locale);
            format.setGroupingUsed(false);
            return format.format(fact);
        }
        return String.valueOf(fact);
    }

    private static Map<String, String> read(String resource) {
        Properties properties = new Properties();
        try (InputStream in = Language.class.getResourceAsStream(resource)) {
            if (in != null) {
                properties.load(new InputStreamReader(in, StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return properties.stringPropertyNames().stream()
                .filter(key -> !OF_OPENHAB.matcher(key).matches())
                .collect(Collectors.toUnmodifiableMap(key -> key, properties::getProperty));
    }
}
