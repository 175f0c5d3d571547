/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** The columns of a recording that make up the mains, as a signed sum, and its supply voltage if it has one. */
@NonNullByDefault
public final class Mains {

    private static final Pattern NAMES =
            Pattern.compile("(mains?|aggregate|total|(whole_?)?house|use|consumption|grid)(_?(active_?)?power)?");
    private static final Pattern TERM = Pattern.compile("\\G\\s*([-+]?)([^-+]+)");
    private static final int MOST_NAMES_SHOWN = 12;

    private final List<Column> columns;
    private final double[] signs;

    private Mains(Recording recording, List<Column> terms, double[] signs) {
        this.signs = signs;
        this.columns = Stream.concat(
                        terms.stream(),
                        recording.columns().stream()
                                .filter(column -> column.kind() == Column.Kind.VOLTAGE)
                                .limit(1))
                .toList();
    }

    /**
     * The mains of a file that must have one.
     *
     * @param choice a column's name or a sum such as {@code P1+P2-P3}; empty to go by the columns' names
     */
    public static Mains of(Recording recording, String choice) throws RecordingException {
        Optional<Mains> found = find(recording, choice);
        List<Column> powers = powers(recording);
        if (found.isPresent()) {
            return found.get();
        } else if (!choice.isEmpty()) {
            throw new RecordingException(recording.path() + ": --mains " + choice + " does not fit its columns: "
                    + names(recording.columns()));
        } else if (powers.isEmpty()) {
            throw new RecordingException(
                    recording.path() + ": no column is a power in W or kW: " + names(recording.columns()));
        } else if (powers.size() > 1) {
            throw unclear(recording, powers);
        }
        return new Mains(recording, powers, new double[] {1});
    }

    /** The mains of a file that may have only plugs. */
    public static Optional<Mains> find(Recording recording, String choice) throws RecordingException {
        if (!choice.isEmpty()) {
            return named(recording, choice)
                    .map(column -> new Mains(recording, List.of(column), new double[] {1}))
                    .or(() -> sum(recording, choice));
        }
        List<Column> likely = powers(recording).stream()
                .filter(column -> isMainsName(column.name()))
                .toList();
        List<Column> certain = likely.stream()
                .filter(column -> "mains".equals(Column.key(column.name())))
                .toList();
        List<Column> chosen = certain.isEmpty() ? likely : certain.subList(0, 1);
        if (chosen.size() > 1) {
            throw unclear(recording, chosen);
        }
        return chosen.isEmpty() ? Optional.empty() : Optional.of(new Mains(recording, chosen, new double[] {1}));
    }

    /** The columns to read, which must come first among the wanted ones. */
    public List<Column> columns() {
        return columns;
    }

    /** NaN where any term has no reading. */
    public double watts(Rows.Cursor row) {
        double sum = 0;
        for (int i = 0; i < signs.length; i++) {
            sum += signs[i] * row.value(i);
        }
        return sum;
    }

    public double volts(Rows.Cursor row) {
        return columns.size() > signs.length ? row.value(signs.length) : Double.NaN;
    }

    static boolean isMainsName(String name) {
        return NAMES.matcher(Column.shortKey(name)).matches();
    }

    private static Optional<Mains> sum(Recording recording, String choice) {
        List<Column> terms = new ArrayList<>();
        List<Double> signs = new ArrayList<>();
        Matcher term = TERM.matcher(choice);
        int end = 0;
        while (term.find()) {
            Optional<Column> column = named(recording, term.group(2));
            if (column.isEmpty()) {
                return Optional.empty();
            }
            terms.add(column.get());
            signs.add("-".equals(term.group(1)) ? -1.0 : 1.0);
            end = term.end();
        }
        return end < choice.length()
                ? Optional.empty()
                : Optional.of(new Mains(
                        recording,
                        terms,
                        signs.stream().mapToDouble(Double::doubleValue).toArray()));
    }

    /** By its heading, by a feed's name without its tag, or as {@code 3} for a file's unnamed third column. */
    private static Optional<Column> named(Recording recording, String name) {
        String key = Column.key(Column.fromHeading(0, name.strip(), "").name());
        List<Column> exact = recording.columns().stream()
                .filter(column -> Column.key(column.name()).equals(key))
                .sorted(Comparator.comparing(Column::kind))
                .toList();
        List<Column> near = recording.columns().stream()
                .filter(column -> Column.shortKey(column.name()).equals(key)
                        || column.name().equals("column " + key))
                .toList();
        return exact.stream().findFirst().or(() -> near.size() == 1 ? Optional.of(near.get(0)) : Optional.empty());
    }

    private static List<Column> powers(Recording recording) {
        return recording.columns().stream()
                .filter(column -> column.kind() == Column.Kind.POWER)
                .toList();
    }

    private static RecordingException unclear(Recording recording, List<Column> candidates) {
        return new RecordingException(recording.path() + ": which column is the mains? Name one of " + names(candidates)
                + ", or a sum of them, with --mains");
    }

    private static String names(List<Column> columns) {
        return columns.stream()
                .limit(MOST_NAMES_SHOWN)
                .map(column -> RecordingException.quote(column.name()))
                .collect(Collectors.joining(", ", "", columns.size() > MOST_NAMES_SHOWN ? ", ..." : ""));
    }
}
