/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.series;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.sum.MainsSum;
import org.openhab.binding.nilm.internal.meter.sum.Reactive;
import org.openhab.binding.nilm.internal.meter.sum.SignedSum;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.text.Column;
import org.openhab.binding.nilm.internal.recording.text.InputFile;

/** The columns of a recording that make up the mains, as a signed sum, and its reactive power and voltage if it has them. */
@NonNullByDefault
public final class Mains {
    private static final Pattern FED_IN = Pattern.compile("(.*_)?(return(ed)?|export(ed)?|feed_?in)(_.*)?");
    private static final int MOST_NAMES_SHOWN = 12;

    private final Recording recording;
    private final SignedSum sum;
    private final MainsSum whole;
    private final List<Column> columns;

    private Mains(Recording recording, SignedSum sum, List<Column> terms, Reactive reactive) {
        this.recording = recording;
        this.sum = sum;
        this.whole = new MainsSum(sum, SignedSum.EMPTY, reactive);
        Function<String, Optional<Column>> named = finder(besides(recording, terms));
        this.columns = Stream.of(
                        terms.stream(),
                        reactive.sum().names().stream().map(named).map(Optional::orElseThrow),
                        ofKind(recording, Column.Kind.VOLTAGE).stream().limit(1))
                .flatMap(Function.identity())
                .toList();
    }

    private Mains(Recording recording, SignedSum sum, List<Column> terms) {
        this(recording, sum, terms, ReactiveColumns.find(besides(recording, terms), sum));
    }

    /**
     * The mains of a file that must have one.
     *
     * @param choice a column's name or a sum such as {@code P1+P2-P3}; empty to go by the columns' names
     */
    public static Mains of(Recording recording, String choice) throws RecordingException {
        Optional<Mains> found = find(recording, choice);
        if (found.isPresent()) {
            return found.get();
        } else if (!choice.isEmpty()) {
            throw recording
                    .file()
                    .error("--mains " + choice + " does not fit its columns: " + names(recording.columns()));
        }
        List<Column> candidates = candidates(recording);
        List<Column> drawn = candidates.stream()
                .filter(column ->
                        !FED_IN.matcher(Column.shortKey(column.name())).matches())
                .toList();
        if (candidates.isEmpty()) {
            throw recording.file().error("no column is a power or an energy: " + names(recording.columns()));
        } else if (candidates.size() > 1 && drawn.size() != 1) {
            throw unclear(recording, candidates);
        } else if (candidates.size() > 1) {
            recording.file().note(names(drawn) + " is taken for the mains; --mains can subtract what was fed in");
        }
        return single(recording, (drawn.isEmpty() ? candidates : drawn).get(0));
    }

    /** The mains of a file that may have only plugs. */
    public static Optional<Mains> find(Recording recording, String choice) throws RecordingException {
        if (!choice.isEmpty()) {
            Function<String, Optional<Column>> named = finder(recording.columns());
            return SignedSum.parse(choice, name -> named.apply(name).isPresent())
                    .map(sum -> new Mains(
                            recording,
                            sum,
                            sum.names().stream()
                                    .map(named)
                                    .map(Optional::orElseThrow)
                                    .toList()));
        }
        List<Column> likely = candidates(recording).stream()
                .filter(column -> Column.isMainsName(column.name()))
                .toList();
        List<Column> certain = likely.stream()
                .filter(column -> "mains".equals(Column.key(column.name())))
                .toList();
        List<Column> chosen = certain.isEmpty() ? likely : certain.subList(0, 1);
        if (chosen.size() > 1) {
            throw unclear(recording, chosen);
        }
        return chosen.stream().findFirst().map(column -> single(recording, column));
    }

    /**
     * The same mains with the reactive power that the user has named, in place of any that the columns' names suggest.
     * Each argument is a column's name, a sum of some, or empty.
     */
    public Mains withReactive(String reactive, String apparent, String powerFactor) throws RecordingException {
        Reactive chosen = Reactive.oneOf(
                sumOf("--reactive", reactive), sumOf("--apparent", apparent), sumOf("--power-factor", powerFactor));
        return chosen.sum().size() == 0 ? this : new Mains(recording, sum, columns.subList(0, sum.size()), chosen);
    }

    /** The columns that it is made of. */
    public List<Column> columns() {
        return columns;
    }

    /**
     * Reads the mains, and notes or refuses what cannot be split. The caller closes it.
     *
     * @param progress told the share of the file that has been read
     */
    public PowerLog read(DoubleConsumer progress) throws IOException {
        InputFile file = recording.file();
        boolean withVolts = columns.size() > whole.names().size();
        boolean asItIs = whole.names().size() == 1 && sum.terms().get(0).sign() > 0;
        Rows rows = recording.read(columns, progress);
        try {
            if (!asItIs) {
                try (Rows terms = rows) {
                    checkTerms(terms);
                    rows = SummedRows.of(whole, terms, withVolts, recording.hasSeriesInRows());
                }
            }
            PowerLog log = new PowerLog(file, "the mains", rows, 0, asItIs ? columns.size() : SummedRows.width(whole));
            MainsCheck.checkUnit(
                    file,
                    "the mains",
                    log.profile(),
                    columns.subList(0, sum.terms().size()).stream().anyMatch(Mains::isUnitless));
            MainsCheck.checkOverwritten(file, log.profile());
            MainsCheck.checkCover(file, log);
            return log;
        } catch (IOException e) {
            rows.close();
            throw e;
        }
    }

    /** A counter or kilowatts among the terms would be hidden by the others. */
    private void checkTerms(Rows terms) throws IOException {
        for (int i = 0; i < sum.terms().size(); i++) {
            Profile profile = Profile.of(terms, i);
            String name = RecordingException.quote(columns.get(i).name());
            if (profile.readings() == 0) {
                throw recording.file().error(name + " has no readings, so the mains has none");
            } else if (profile.isCounter()
                    || (isUnitless(columns.get(i)) && profile.peak() > 0 && profile.resolution() < 0.05)) {
                MainsCheck.checkUnit(
                        recording.file(), name, profile, profile.isCounter() && isUnitless(columns.get(i)));
            }
            MainsCheck.checkOverwritten(recording.file(), profile);
        }
    }

    private SignedSum sumOf(String option, String text) throws RecordingException {
        Function<String, Optional<Column>> named = finder(besides(recording, columns.subList(0, sum.size())));
        return text.isEmpty()
                ? SignedSum.EMPTY
                : SignedSum.parse(text, name -> named.apply(name).isPresent())
                        .orElseThrow(() -> recording
                                .file()
                                .error(option + " " + text + " does not fit its columns: "
                                        + names(recording.columns())));
    }

    private static List<Column> besides(Recording recording, List<Column> terms) {
        return recording.columns().stream()
                .filter(column -> !terms.contains(column))
                .toList();
    }

    private static boolean isUnitless(Column column) {
        return Double.isNaN(column.scale());
    }

    private static Mains single(Recording recording, Column column) {
        return new Mains(recording, new SignedSum(List.of(new SignedSum.Term(1, column.name()))), List.of(column));
    }

    /** Finds a column by its heading, by a feed's name without its tag, or as {@code 3} for an unnamed third one. */
    private static Function<String, Optional<Column>> finder(List<Column> columns) {
        Map<String, Column> byKey = new HashMap<>();
        columns.stream()
                .sorted(Comparator.comparing(Column::kind))
                .forEach(column -> byKey.putIfAbsent(Column.key(column.name()), column));
        columns.stream()
                .collect(Collectors.groupingBy(
                        column -> Column.shortKey(column.name()).replaceFirst("^column_(?=\\d+$)", "")))
                .forEach((key, alike) -> {
                    if (alike.size() == 1) {
                        byKey.putIfAbsent(key, alike.get(0));
                    }
                });
        return name -> Optional.ofNullable(
                byKey.get(Column.key(Column.fromHeading(0, name, "").name())));
    }

    /** The powers; for want of any the apparent powers, or else the energies. */
    private static List<Column> candidates(Recording recording) {
        return Stream.of(Column.Kind.POWER, Column.Kind.APPARENT, Column.Kind.ENERGY)
                .map(kind -> ofKind(recording, kind))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private static List<Column> ofKind(Recording recording, Column.Kind kind) {
        return recording.columns().stream()
                .filter(column -> column.kind() == kind)
                .toList();
    }

    private static RecordingException unclear(Recording recording, List<Column> candidates) {
        List<Column> choices = Stream.concat(candidates.stream(), ofKind(recording, Column.Kind.ENERGY).stream())
                .distinct()
                .toList();
        return recording
                .file()
                .error("which column is the mains? Name one of " + names(choices)
                        + ", or a sum of them, with --mains"
                        + (candidates.get(0).kind() == Column.Kind.ENERGY
                                ? ". They hold energy, which can be split only if it is given about every minute"
                                : ""));
    }

    private static String names(List<Column> columns) {
        return columns.stream()
                .limit(MOST_NAMES_SHOWN)
                .map(column -> RecordingException.quote(column.name()))
                .collect(Collectors.joining(", ", "", columns.size() > MOST_NAMES_SHOWN ? ", ..." : ""));
    }
}
