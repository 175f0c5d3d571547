/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.openhab.binding.nilm.internal.cli.option.Inputs;
import org.openhab.binding.nilm.internal.cli.option.ReadFlags;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.home.Reporting;
import org.openhab.binding.nilm.internal.home.watch.ApplianceEvent;
import org.openhab.binding.nilm.internal.home.watch.Phase;
import org.openhab.binding.nilm.internal.home.watch.Progress;
import org.openhab.binding.nilm.internal.learn.Criterion;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.plug.PlugTrainer;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * Measures what a household announces against plug meters, for docs/events.md.
 * <p>
 * Its arguments are a folder for each house, which holds {@code train.csv.gz} and {@code test.csv.gz}: the mains and a
 * column for each plug. Models are trained on one file and the other is replayed; then the files change places.
 */
public final class EventsReport {
    private static final double HOUR = 3600;
    private static final double WEEK = 168 * HOUR;

    /** Plugs and mains are read at different moments, so a FINISHED is early only beyond this. */
    private static final double SLACK = 60;

    /** A fridge is made to die after half a day, and then again every day and a quarter, so at all hours. */
    private static final double FIRST_DEATH = 11.5 * HOUR;

    private static final double BETWEEN_DEATHS = 30 * HOUR;

    /** The sums for one kind of appliance. */
    private static final class Tally {
        private final List<Double> delays = new ArrayList<>();
        private final List<Double> remainingErrors = new ArrayList<>();
        private final List<Double> progressErrors = new ArrayList<>();
        private final Map<ApplianceEvent, Integer> alarms = new EnumMap<>(ApplianceEvent.class);
        private double weeks;
        private int runs;
        private int early;
        private int unfounded;
        private int rightPhases;
    }

    private final Map<Kind, Tally> tallies = new EnumMap<>(Kind.class);
    private final List<String> deaths = new ArrayList<>();
    private double houseWeeks;

    public static void main(String[] arguments) throws IOException {
        EventsReport report = new EventsReport();
        Inputs inputs = new Inputs(new ReadFlags(), System.err::println);
        for (String house : Stream.of(arguments)
                .filter(path -> new File(path).isDirectory())
                .toList()) {
            Inputs.Metered first = inputs.metered(List.of(house + "/train.csv.gz"));
            Inputs.Metered second = inputs.metered(List.of(house + "/test.csv.gz"));
            report.measure(new File(house).getName(), first, second);
            report.measure(new File(house).getName(), second, first);
        }
        report.print();
    }

    private void measure(String house, Inputs.Metered known, Inputs.Metered unseen) throws IOException {
        Library library =
                PlugTrainer.train(known.mains(), known.plugs(), Criterion.BIC).library();
        Trial trial = new Trial(library, unseen.mains());
        houseWeeks += unseen.mains().seconds() / WEEK;
        for (Appliance model : library.appliances()) {
            Tally tally = tallies.computeIfAbsent(model.kind(), kind -> new Tally());
            Trace plug = unseen.plugs().get(model.name());
            tally.weeks += unseen.mains().seconds() / WEEK;
            compareEvents(model, plug, trial, tally);
            compareProgress(model, plug, trial, tally);
            if (model.cycles()) {
                int alarms = trial.events(model, ApplianceEvent.STOPPED_CYCLING).size();
                deaths.add(house + " " + model.name() + ", " + alarms + " false: "
                        + hoursToAlarm(library, model, unseen.mains(), plug));
            }
        }
    }

    private static void compareEvents(Appliance model, Trace plug, Trial trial, Tally tally) {
        List<Trial.Heard> finishes = trial.events(model, ApplianceEvent.FINISHED);
        Set<Trial.Heard> founded = new HashSet<>();
        for (double[] run : runs(model, plug)) {
            List<Trial.Heard> overlapping = finishes.stream()
                    .filter(one ->
                            one.time() >= run[0] && one.status().lastRun().start() <= run[1])
                    .toList();
            tally.runs++;
            tally.early += overlapping.stream().anyMatch(one -> one.time() < run[1] - SLACK) ? 1 : 0;
            overlapping.stream()
                    .filter(one -> one.time() >= run[1] - SLACK)
                    .findFirst()
                    .ifPresent(one -> tally.delays.add(one.time() - run[1]));
            founded.addAll(overlapping);
        }
        tally.unfounded += finishes.size() - founded.size();
        Stream.of(ApplianceEvent.values())
                .filter(event -> event.kind() == ApplianceEvent.Kind.HEALTH)
                .forEach(event ->
                        tally.alarms.merge(event, trial.events(model, event).size(), Integer::sum));
    }

    /** At each minute in which both the plug and the household have a run. */
    private static void compareProgress(Appliance model, Trace plug, Trial trial, Tally tally) {
        List<Trial.Heard> minutes = trial.minutes(model);
        for (double[] run : runs(model, plug)) {
            for (Trial.Heard minute : minutes) {
                Progress shown = minute.status().progress();
                if (minute.time() >= run[0] && minute.time() < run[1] && !Double.isNaN(shown.remaining())) {
                    tally.remainingErrors.add(Math.abs(shown.remaining() - (run[1] - minute.time())));
                    tally.progressErrors.add(Math.abs(shown.share() - (minute.time() - run[0]) / (run[1] - run[0])));
                    tally.rightPhases +=
                            fits(shown.phase(), held(plug, minute.time() - Settings.DEFAULT.lag()), model) ? 1 : 0;
                }
            }
        }
    }

    /** A plug tells heating from slower work and from a pause, and no more. */
    private static boolean fits(Phase phase, double watts, Appliance model) {
        boolean high = watts >= Math.max(600, model.watts() / 2);
        return switch (phase) {
            case HEATING -> high;
            case WASHING, FINISHING -> !high;
            case PAUSED, IDLE -> watts < model.onWatts();
            default -> watts >= model.onWatts();
        };
    }

    /** Takes the plug out of the mains at several times, each with at least 12 hours to follow. */
    private static List<String> hoursToAlarm(Library library, Appliance model, Trace mains, Trace plug)
            throws IOException {
        List<String> hours = new ArrayList<>();
        double first = mains.times()[0];
        double last = mains.times()[mains.size() - 1] - 12 * HOUR;
        for (int i = 0; first + FIRST_DEATH + i * BETWEEN_DEATHS < last; i++) {
            double death = first + FIRST_DEATH + i * BETWEEN_DEATHS;
            Trace seen = mains.between(first, death + 24 * HOUR);
            Arrays.setAll(
                    seen.watts(),
                    at -> Math.max(
                            0, seen.watts()[at] - (seen.times()[at] < death ? 0 : held(plug, seen.times()[at]))));
            hours.add(new Trial(library, seen)
                    .events(model, ApplianceEvent.STOPPED_CYCLING).stream()
                            .filter(alarm -> alarm.time() > death)
                            .map(alarm -> String.format(Locale.ROOT, "%.1f", (alarm.time() - death) / HOUR))
                            .findFirst()
                            .orElse("-"));
        }
        return hours;
    }

    private static double held(Trace plug, double time) {
        return plug.watts()[Math.max(0, plug.indexAt(Math.nextUp(time)) - 1)];
    }

    /** The start and end of each run that the plug shows, by the model's own rule. */
    private static List<double[]> runs(Appliance model, Trace plug) {
        List<double[]> runs = new ArrayList<>();
        for (int i = 0; i + 1 < plug.size(); i++) {
            if (plug.watts()[i] >= model.onWatts()) {
                double from = plug.times()[i];
                if (runs.isEmpty() || from - runs.get(runs.size() - 1)[1] > model.longestPause()) {
                    runs.add(new double[] {from, from});
                }
                runs.get(runs.size() - 1)[1] = Math.min(plug.times()[i + 1], from + Reporting.PERIODIC.timeout());
            }
        }
        return runs.stream()
                .filter(run -> run[1] - run[0] >= model.shortestRun())
                .toList();
    }

    private void print() {
        System.out.println(
                "| Kind | Runs | Announced | Median delay | Too early | False, a week | Remaining | Progress | Phase |");
        tallies.forEach((kind, tally) -> System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.0f%% | %s | %.0f%% | %.1f | %s | %.0f | %.0f%% |%n",
                kind.id(),
                tally.runs,
                100.0 * tally.delays.size() / tally.runs,
                Describe.duration(median(tally.delays)),
                100.0 * tally.early / tally.runs,
                tally.unfounded / tally.weeks,
                Describe.duration(median(tally.remainingErrors)),
                100 * median(tally.progressErrors),
                100.0 * tally.rightPhases / tally.progressErrors.size()));
        System.out.printf(Locale.ROOT, "%nHealth alarms in %.1f house-weeks:%n", houseWeeks);
        tallies.forEach((kind, tally) ->
                System.out.printf(Locale.ROOT, "%s, %.1f weeks: %s%n", kind.id(), tally.weeks, tally.alarms));
        System.out.printf("%nHours from a death to STOPPED_CYCLING:%n");
        deaths.forEach(System.out::println);
    }

    private static double median(List<Double> values) {
        return values.isEmpty() ? Double.NaN : Stats.median(values, Double::doubleValue);
    }
}
