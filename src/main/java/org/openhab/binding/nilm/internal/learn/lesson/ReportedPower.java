/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.lesson;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.report.Reports;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Gathering;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.learn.runs.Sieve;
import org.openhab.binding.nilm.internal.learn.runs.VirtualPlug;
import org.openhab.binding.nilm.internal.model.Kind;

/** Works out what a plug would have shown of an appliance that only reports on and off. Each run is read as a lesson's is. */
@NonNullByDefault
public final class ReportedPower {
    /** The share of the runs, or of a run, that counts as most. */
    private static final double MOSTLY = 0.7;

    private ReportedPower() {}

    /** The appliance's watts at those times of the mains at which they are known. */
    public static Trace of(Trace mains, Reports reports, Kind kind) throws LearningException {
        List<Reports.Spell> spells = reports.spells().stream()
                .filter(spell -> mains.indexAt(spell.from()) < mains.indexAt(spell.to() + Marks.MARGIN))
                .toList();
        if (spells.isEmpty()) {
            throw new LearningException(tr("it must report both on and off while the mains has readings"));
        }
        Sieve sieve = Sieve.of(mains);
        List<Reports.Spell> read = new ArrayList<>();
        List<Activation> runs = new ArrayList<>();
        double heater = kind == Kind.OTHER ? recurring(sieve, spells) : Double.NaN;
        for (Reports.Spell spell : spells) {
            Marks marks = marks(sieve, spell, kind);
            try {
                Activation run = RunPicker.pick(marks);
                // A machine's pump fits the marks better than its heats do
                runs.add(throughout(run.watts() < heater / 2 ? switched(marks).orElse(run) : run, marks));
                read.add(spell);
            } catch (LearningException hidden) {
                // Its power stays unknown, and the other runs must tell
            }
        }
        Reports known = reports.keeping(read);
        Trace drawn = VirtualPlug.of(runs, mains);
        return drawn.only(i -> known.latest(drawn.times()[i]) != Reports.State.UNKNOWN);
    }

    private static Marks marks(Sieve sieve, Reports.Spell spell, Kind kind) {
        double late = Reports.LATEST / 2;
        return new Marks(sieve, spell.from() - late - Marks.MARGIN, spell.to() - late + Marks.MARGIN, kind, Double.NaN);
    }

    private static Optional<Activation> switched(Marks marks) {
        return new Switching(marks).best(Sieve.LEAST_WATTS, UnaryOperator.identity());
    }

    /** The watts of a load that stands out in most runs, or NaN. One run cannot tell a machine's heater from another load. */
    private static double recurring(Sieve sieve, List<Reports.Spell> spells) {
        double[] sizes = spells.stream()
                .flatMap(spell -> switched(marks(sieve, spell, Kind.OTHER)).stream())
                .mapToDouble(Activation::watts)
                .toArray();
        double usual = Stats.median(sizes);
        return DoubleStream.of(sizes)
                                .filter(size -> Likeness.sizes(size, usual) <= 1)
                                .count()
                        >= MOSTLY * spells.size()
                ? usual
                : Double.NaN;
    }

    /** An appliance of no known kind has a motor if its main load does not fill its run. */
    private static Activation throughout(Activation run, Marks marks) {
        double start = Math.min(run.start(), marks.start());
        double end = Math.max(run.end(), marks.end());
        return marks.kind() == Kind.OTHER && run.secondsOn() < MOSTLY * (end - start)
                ? new Activation(
                        Activation.Shape.STEADY,
                        run.pulses(),
                        start,
                        end,
                        Gathering.idleWatts(marks.sieve().remainder(), start, end))
                : run;
    }
}
