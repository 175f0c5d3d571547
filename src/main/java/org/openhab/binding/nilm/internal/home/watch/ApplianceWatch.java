/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.watch;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.model.Appliance;

/**
 * Turns the wavering estimate of one appliance into switches, runs and health events. It counts seconds that pass and
 * never compares times, so a jump of the clock does not disturb it. The fields are its stored form.
 */
@NonNullByDefault
public final class ApplianceWatch {

    /** Seconds that a switch must last: two readings of most meters. A brief appliance gets less, and none under the first. */
    private static final double SHORTEST_CONFIRMATION = 10;

    private static final double LONGEST_CONFIRMATION = 15;

    /** While the bank is in two minds, a switch must last this much longer to be believed. */
    private static final double DOUBT_FACTOR = 2;

    /** The probability, of being on or of being off, from which the bank is not in two minds. */
    private static final double SURE = 0.7;
    /** Rules act on runs, so one is announced on better odds than the power channel needs. */
    private static final double BELIEVED = 0.5;

    /** A programme's faint beginning is easily imagined, and its heat soon settles the matter. */
    private static final double PROGRAMME_BELIEVED = 0.85;

    /** After a long outage the engine needs this long to notice what stopped meanwhile. */
    private static final double CATCH_UP = 90;

    /**
     * A run that earned the evidence E happened with a probability of 1 - exp(-E). Its end is announced from one half on.
     * A programme needs 0.95, since a restless house passes for a drum, and 0.99 if it broke off after a first heat, as
     * another machine's heat makes it do.
     */
    private static final double LEAST_EVIDENCE = Math.log(2);

    private static final double PROGRAMME_EVIDENCE = Math.log(20);
    private static final double BROKEN_OFF_EVIDENCE = Math.log(100);

    /** Seconds after a programme broke off in which its next heat is taken for its second: it was paused, as for cheap power. */
    private static final double LONGEST_BREAK = 4 * 3600;

    private boolean on;
    private double contraryBelief;
    private boolean started;
    private double runStart;
    private double runSeconds;
    private double drawnSeconds;
    private double runJoules;
    private double pauseSeconds;
    /** Since it last drew power; for a programme, whose faint stages count too, since it was last believed to run. */
    private double quietSeconds;

    private double catchUpSeconds;
    private double share;
    private double runEvidence;
    /** Whether the engine weighed all of the run. If not, it is taken at its word. */
    private boolean weighed;
    /** Whether the run was last believed to be waiting for its second heat. */
    private boolean awaitsHeat;
    /** What is left of {@link #LONGEST_BREAK}. */
    private transient double breakSeconds;

    /** The engine begins anew after a restart, so this is not stored. */
    private transient double lastEvidence = Double.NaN;

    private @Nullable AnnouncedRun lastRun;
    private final Health health = new Health();

    /** Follows an estimate that held for so many seconds. */
    public void pass(Timetable timetable, ApplianceEstimate now, double seconds, Consumer<ApplianceEvent> events) {
        Appliance model = timetable.model();
        double probability = now.probability();
        boolean drawing = timetable.isDrawing(now);
        if (catchUpSeconds > 0) {
            catchUpSeconds -= seconds;
            if (!drawing) {
                abandon();
            }
        }
        followSwitch(model, seconds, drawing, probability, events);
        double gain = now.evidence() - lastEvidence;
        lastEvidence = now.evidence();
        if (drawing || runSeconds > 0) {
            weighed = (weighed || runSeconds == 0) && !Double.isNaN(gain);
            runEvidence += weighed ? gain : 0;
            awaitsHeat = probability >= BELIEVED ? timetable.awaitsHeat(now.stage()) && breakSeconds <= 0 : awaitsHeat;
        }
        quietSeconds = (timetable.isProgramme() ? probability >= BELIEVED : drawing) ? 0 : quietSeconds + seconds;
        boolean brokenOff =
                awaitsHeat && quietSeconds > timetable.patience(false) && runEvidence >= BROKEN_OFF_EVIDENCE;
        breakSeconds = brokenOff ? LONGEST_BREAK : breakSeconds - seconds;
        if (drawing) {
            goOn(timetable, now, seconds, events);
        } else if (runSeconds > 0) {
            pauseSeconds += seconds;
            if (!on
                    && (pauseSeconds > timetable.longestPause()
                            || (probability < BELIEVED && quietSeconds > timetable.patience(awaitsHeat)))) {
                end(timetable, events);
            }
        }
        health.pass(timetable, now, gain, seconds, started ? runSeconds : 0, events);
        if (started) {
            double elapsed = runSeconds + pauseSeconds;
            share = Math.max(share, elapsed / (elapsed + timetable.remaining(now, elapsed)));
        }
    }

    private void followSwitch(
            Appliance model, double seconds, boolean drawing, double probability, Consumer<ApplianceEvent> events) {
        if (drawing == on) {
            contraryBelief = 0;
            return;
        }
        boolean sure = probability >= SURE || probability <= 1 - SURE;
        contraryBelief += sure ? seconds : seconds / DOUBT_FACTOR;
        if (contraryBelief
                >= Math.min(LONGEST_CONFIRMATION, Math.max(SHORTEST_CONFIRMATION, model.shortestRun() / 2))) {
            on = drawing;
            contraryBelief = 0;
            events.accept(on ? ApplianceEvent.ON : ApplianceEvent.OFF);
        }
    }

    private void goOn(Timetable timetable, ApplianceEstimate now, double seconds, Consumer<ApplianceEvent> events) {
        if (runSeconds == 0) {
            runStart = now.time();
        }
        runSeconds += pauseSeconds + seconds;
        drawnSeconds += seconds;
        runJoules += now.watts() * seconds;
        pauseSeconds = 0;
        if (on
                && now.probability() >= (timetable.isProgramme() ? PROGRAMME_BELIEVED : BELIEVED)
                && drawnSeconds >= timetable.probation()) {
            start(events);
        }
    }

    private void start(Consumer<ApplianceEvent> events) {
        if (!started) {
            started = true;
            health.started();
            events.accept(ApplianceEvent.STARTED);
        }
    }

    private void end(Timetable timetable, Consumer<ApplianceEvent> events) {
        double least = awaitsHeat ? BROKEN_OFF_EVIDENCE : timetable.isProgramme() ? PROGRAMME_EVIDENCE : LEAST_EVIDENCE;
        // The published engine gives no evidence at all
        boolean happened = weighed && runEvidence != 0
                ? runEvidence >= least && (started || drawnSeconds >= timetable.probation())
                : started;
        if (!happened) {
            if (started) {
                health.abandoned();
            }
            forgetRun();
            return;
        }
        // Its end may be what settled that it ran
        start(events);
        AnnouncedRun run = runSoFar();
        forgetRun();
        lastRun = run;
        events.accept(ApplianceEvent.FINISHED);
        health.finished(timetable, run, events);
    }

    /** The evidence of the estimates to come may be counted from another beginning. */
    public void interrupt() {
        lastEvidence = Double.NaN;
    }

    /** The meter was away so long that whatever is found to have stopped did so at an unknown time. */
    public void resumeAfterLongOutage() {
        catchUpSeconds = on || started ? CATCH_UP : 0;
    }

    /** The clock was set, so the start of a run in progress has another name. */
    public void shift(double seconds) {
        runStart += seconds;
    }

    /** The appliance has a newly learnt model. */
    public void remodelled() {
        health.remodelled();
    }

    public ApplianceStatus status(Timetable timetable, ApplianceEstimate now, double kilowattHours) {
        Appliance model = timetable.model();
        return new ApplianceStatus(
                model.id(),
                model.name(),
                now.watts(),
                started,
                now.probability(),
                kilowattHours,
                lastRun,
                progress(timetable, now),
                health.alarm());
    }

    /** The run in progress, or else the last one. */
    public Optional<AnnouncedRun> announcedRun() {
        return started ? Optional.of(runSoFar()) : Optional.ofNullable(lastRun);
    }

    private AnnouncedRun runSoFar() {
        return new AnnouncedRun(runStart, runSeconds, runJoules / AnnouncedRun.JOULES_PER_KILOWATT_HOUR);
    }

    private Progress progress(Timetable timetable, ApplianceEstimate now) {
        if (!started) {
            return Progress.IDLE;
        }
        return Double.isNaN(now.watts())
                ? new Progress(runStart, Double.NaN, Double.NaN, Phase.RUNNING)
                : new Progress(
                        runStart, timetable.remaining(now, runSeconds + pauseSeconds), share, timetable.phase(now));
    }

    /** Drops the run in progress, whose end will not be seen. */
    public void abandon() {
        catchUpSeconds = 0;
        on = false;
        forgetRun();
        health.abandoned();
    }

    private void forgetRun() {
        started = false;
        runSeconds = 0;
        share = 0;
        drawnSeconds = 0;
        runEvidence = 0;
        awaitsHeat = false;
        runJoules = 0;
        pauseSeconds = 0;
    }
}
