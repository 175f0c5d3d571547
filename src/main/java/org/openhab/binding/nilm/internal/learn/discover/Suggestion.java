/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.discover;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * A pattern that recurs in the part of the mains that no model explains.
 *
 * @param watts its usual power
 * @param seconds the usual length of an occurrence
 * @param bursts whether it goes on and off within an occurrence, as under a thermostat
 * @param kind its likeliest, or {@link Kind#OTHER}
 */
@NonNullByDefault
public record Suggestion(
        double watts, double seconds, double perDay, boolean bursts, Kind kind, List<Occurrence> occurrences) {

    private static final Pattern ID = Pattern.compile("(\\d{1,7})w-(\\d{1,7})s", Pattern.CASE_INSENSITIVE);

    /** One time that it was seen, in Unix seconds. */
    public record Occurrence(double from, double to) {

        static List<Occurrence> of(List<Activation> runs) {
            return runs.stream()
                    .map(run -> new Occurrence(run.start(), run.end()))
                    .toList();
        }
    }

    public Likeness likeness() {
        return new Likeness(watts, seconds);
    }

    /** Its rounded figures, such as {@code 2100w-200s}. {@link #find} honours an id after they have moved a little. */
    public String id() {
        return rounded(watts, 2) + "w-" + rounded(seconds, 1) + "s";
    }

    /** The suggestion that has this id, or had it when there were fewer readings. */
    public static Optional<Suggestion> find(List<Suggestion> suggestions, String id) {
        Matcher figures = ID.matcher(id.strip());
        if (!figures.matches()) {
            return Optional.empty();
        }
        double watts = Double.parseDouble(figures.group(1));
        double seconds = Double.parseDouble(figures.group(2));
        ToDoubleFunction<Suggestion> distance = one ->
                one.id().equalsIgnoreCase(id.strip()) ? 0 : one.likeness().distance(new Likeness(watts, seconds));
        return suggestions.stream()
                .filter(one -> distance.applyAsDouble(one) <= 1)
                .min(Comparator.comparingDouble(distance));
    }

    /** What sort of appliance it may be, if its figures are typical of one. */
    public Optional<String> guess() {
        return kind == Kind.OTHER ? Optional.empty() : Optional.of(Wording.noun(kind));
    }

    /** Such as "about 2.1 kW for 3 minutes, 6 times a day, perhaps a kettle". */
    public String description() {
        String power = Describe.power(rounded(watts, 2));
        String size = bursts
                ? tr("about {0} in bursts for {1}", power, duration(seconds))
                : tr("about {0} for {1}", power, duration(seconds));
        return size + ", " + Wording.frequency(perDay)
                + guess().map(noun -> ", " + tr("perhaps {0}", noun)).orElse("");
    }

    private static String duration(double seconds) {
        if (seconds < 90) {
            return tr("{0} seconds", Math.max(5, 5 * Math.round(seconds / 5)));
        }
        return seconds < 7200
                ? tr("{0} minutes", Math.round(seconds / 60))
                : tr("{0} hours", Math.round(seconds / 3600));
    }

    private static long rounded(double value, int digits) {
        double unit = Math.pow(10, Math.max(0, Math.floor(Math.log10(value)) + 1 - digits));
        return Math.round(Math.round(value / unit) * unit);
    }
}
