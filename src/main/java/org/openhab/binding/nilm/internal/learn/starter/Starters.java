/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.starter;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.model.Appearance;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Habits;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Names;
import org.openhab.binding.nilm.internal.model.Origin;
import org.openhab.binding.nilm.internal.model.Stage;

/** Ready-made models. Their wide doubt lets the bank find each appliance's true size and rhythm in the house. */
@NonNullByDefault
public final class Starters {
    /** Volts that part the two kinds of supply. */
    private static final double LOW_VOLTAGE = 160;
    /** For a compressor, on a meter of which nothing is known: see {@link Appearance}. */
    private static final double COLD_SHRINK = 0.7;

    private static final double COLD_INRUSH = 0.35;
    /** The weight of the 120 V run beside the 230 V one, where the supply is not known. */
    private static final double OTHER_SUPPLY_SHARE = 0.3;
    /** A kind whose 120 V size is larger by so many doubts would be missed there, and is hard to mistake elsewhere. */
    private static final double APART = 2;

    private static final Pattern NUMBERED = Pattern.compile("\\D([2-9])$");

    private Starters() {}

    /** The names that {@link #model} knows. */
    public static List<String> kinds() {
        return Stream.of(Kind.values())
                .filter(kind -> kind != Kind.OTHER)
                .map(Kind::id)
                .toList();
    }

    /**
     * @param name a kind, or a name that holds one, such as {@code fridge_2}
     * @param volts the supply, about 230 or 120. NaN, for unknown, gives the 230 V model; a programme or a large load,
     *     which is hard to mistake, then gets the 120 V run as well.
     */
    public static Appliance model(String name, double volts) throws LearningException {
        return model(name, Kind.of(name), volts);
    }

    /** The starter of a kind, under any name. */
    public static Appliance model(String name, Kind kind, double volts) throws LearningException {
        if (kind == Kind.OTHER) {
            throw new LearningException(
                    tr("there is no starter for \"{0}\"; the kinds are {1}", name, String.join(", ", kinds())));
        }
        try {
            return of(name, kind, volts);
        } catch (IllegalArgumentException e) {
            throw new LearningException(String.valueOf(e.getMessage()));
        }
    }

    /** The same for a name and a kind that are known to be fit. */
    public static Appliance of(String name, Kind kind, double volts) {
        // A further one of the kind is a little smaller and slower: equal models would follow the same load for ever
        KindPrior usual = KindPrior.of(kind);
        double smaller = 1 / (1 + 0.3 * usual.doubt() * (numberIn(name) - 1));
        double slower = 1 + 0.25 * (numberIn(name) - 1);
        KindPrior figures = new KindPrior(
                Math.rint(smaller * usual.watts230()),
                Math.rint(smaller * usual.watts120()),
                usual.doubt(),
                slower * usual.minutes(),
                usual.spread(),
                Stats.tidy(usual.perDay() / slower));
        boolean cold = kind.pace() == Kind.Pace.CYCLES;
        return new Appliance(
                Names.idFor(name),
                name,
                kind,
                Origin.STARTER,
                0,
                kind.rule(volts < LOW_VOLTAGE ? figures.watts120() : figures.watts230()),
                new Habits(figures.perDay(), List.of()),
                new Appearance(figures.doubt(), cold ? COLD_SHRINK : 0, cold ? COLD_INRUSH : 0.08, 0),
                stages(kind, figures, volts, smaller),
                List.of(),
                null);
    }

    /** The stage of that name in the usual run of a kind, if it has one. */
    public static Optional<Stage> usualStage(Kind kind, String name) {
        return stages(kind, KindPrior.of(kind), 230, 1).stream()
                .filter(stage -> stage.name().equals(name))
                .findFirst();
    }

    /** 2 for {@code fridge_2}, and 1 for a name without a number. */
    private static int numberIn(String name) {
        Matcher number = NUMBERED.matcher(name);
        return number.find() ? Integer.parseInt(number.group(1)) : 1;
    }

    /** @param smaller the factor on each sort's watts */
    private static List<Stage> stages(Kind kind, KindPrior figures, double volts, double smaller) {
        List<KindPrior.Sort> sorts = new ArrayList<>(KindPrior.sorts(kind, volts < LOW_VOLTAGE));
        int own = sorts.size();
        if (Double.isNaN(volts)
                && (kind.pace() == Kind.Pace.PROGRAMME
                        || Math.log(figures.watts120() / figures.watts230()) > APART * figures.doubt())) {
            KindPrior.sorts(kind, true).stream()
                    .filter(sort -> !sorts.contains(sort))
                    .forEach(sorts::add);
        }
        StagePlan plan = new StagePlan(kind, figures);
        for (int i = 0; i < sorts.size(); i++) {
            KindPrior.Sort sort = sorts.get(i);
            // A smaller heater takes the longer
            plan.add(
                    new KindPrior.Sort(
                            sort.name(),
                            (i < own ? 1 : OTHER_SUPPLY_SHARE) * sort.share(),
                            Math.rint(smaller * sort.watts())),
                    i == 0 ? "" : "-sort-" + (i + 1),
                    sorts.get(i < own ? 0 : own).watts() / sort.watts());
        }
        return plan.stages();
    }
}
