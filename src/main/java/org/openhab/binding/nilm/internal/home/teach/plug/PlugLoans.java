/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach.plug;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.teach.PlugReport;
import org.openhab.binding.nilm.internal.home.teach.RecentMains;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Catalogue;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Loan;
import org.openhab.binding.nilm.internal.learn.Criterion;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.lesson.ReportedPower;
import org.openhab.binding.nilm.internal.learn.plug.PlugTrainer;
import org.openhab.binding.nilm.internal.learn.report.Reports;
import org.openhab.binding.nilm.internal.learn.score.Score;
import org.openhab.binding.nilm.internal.learn.score.ScoreRule;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Origin;

/**
 * Learns from borrowed smart plugs. Readings count only while their levels are like those before, so a plug that is
 * moved to another appliance unannounced does not spoil the model. Not thread-safe.
 */
@NonNullByDefault
public final class PlugLoans {

    /** Long enough to hold a few cycles of a fridge, or most programmes whole. */
    private static final double REVIEW_SECONDS = 6 * 3600;
    /** Part of a programme can look like another appliance, but not for this long. */
    private static final double MOVED_SECONDS = 3 * 86_400;

    /** Until this long, the readings may not have covered a whole programme. */
    private static final double FIRST_IMPRESSION = 86_400;

    private final Catalogue catalogue;
    private final RecentMains recent;

    public PlugLoans(Catalogue catalogue, RecentMains recent) {
        this.catalogue = catalogue;
        this.recent = recent;
    }

    /** Stops following the plug of an appliance, and forgets it. */
    public void forget(String id) {
        catalogue.loans().remove(id);
    }

    /** The plugs that are followed, by appliance id. */
    public Map<String, String> sources() {
        return catalogue.loans().values().stream()
                .filter(Loan::isActive)
                .collect(Collectors.toMap(Loan::id, Loan::source));
    }

    public List<Loan> due(double now) {
        return catalogue.loans().values().stream()
                .filter(loan -> loan.isActive() && Math.abs(now - loan.reviewedAt()) >= REVIEW_SECONDS)
                .toList();
    }

    /** Looks at the readings since the last that were accepted. */
    public void review(Loan loan, double now) {
        Optional<Reports> reports = recent.reports(loan.id());
        Trace power = reports.map(said -> reportedPower(said, loan, now))
                .orElseGet(() -> recent.plug(loan.id(), loan.since(), now));
        PlugLevels fresh = PlugLevels.of(power.between(loan.acceptedUntil(), now));
        // Only a plug can be moved to another appliance
        boolean doubted = reports.isEmpty() && fresh.isUsed() && isAnother(loan, fresh);
        Loan reviewed = loan.reviewed(now, doubted);
        if (doubted && now - reviewed.doubtedSince() >= MOVED_SECONDS) {
            reviewed = reviewed.in(Loan.State.MOVED);
        } else if (fresh.isUsed() && !doubted) {
            Optional<Appliance> model = train(loan, power, now);
            if (model.isPresent()) {
                if (loan.peakWatts() == 0) {
                    catalogue.remember(tr("learning {0} from a plug", loan.name()), loan.id());
                }
                reviewed = loan.accepted(now, fresh.byEnergy(), accuracy(loan, model.get(), now));
                catalogue.put(model.get());
                catalogue.notes().finds.remove(loan.id());
            }
        }
        catalogue.loans().put(loan.id(), reviewed);
    }

    private Trace reportedPower(Reports reports, Loan loan, double now) {
        try {
            return ReportedPower.of(recent.mains(loan.since(), now), reports, loan.applianceKind());
        } catch (LearningException e) {
            return Trace.EMPTY;
        }
    }

    private boolean isAnother(Loan loan, PlugLevels fresh) {
        PlugLevels kept = PlugLevels.of(recent.plug(loan.id(), loan.since(), loan.acceptedUntil()));
        PlugLevels known = kept.isUsed() ? kept : new PlugLevels(loan.peakWatts(), loan.peakWatts());
        boolean unfolding =
                loan.acceptedUntil() - loan.since() < FIRST_IMPRESSION && fresh.byEnergy() > known.byEnergy();
        return known.isUsed() && !unfolding && !fresh.isLike(known);
    }

    /** Learns what the plug has shown and stops following it. Returns the report. */
    public String finish(Loan loan, double now) {
        review(loan, now);
        Loan returned = catalogue.loans().getOrDefault(loan.id(), loan).in(Loan.State.RETURNED);
        catalogue.loans().put(loan.id(), returned);
        return report(returned, catalogue.library()).description();
    }

    public List<PlugReport> reports(Library library) {
        return catalogue.loans().values().stream()
                .map(loan -> report(loan, library))
                .toList();
    }

    private static PlugReport report(Loan loan, Library library) {
        Optional<Appliance> model = library.byId(loan.id());
        String name = model.map(Appliance::name).orElse(loan.name());
        String state =
                switch (loan.state()) {
                    case BORROWED -> tr("{0} is on the plug {1}.", name, loan.source());
                    case RETURNED -> tr("{0} was on the plug {1}, which is free again.", name, loan.source());
                    case MOVED ->
                        tr("{0} was on the plug {1}, which now seems to measure something else.", name, loan.source());
                };
        String learnt = model.filter(one -> loan.peakWatts() > 0)
                .map(one -> tr("Learnt: {0}.", Describe.model(one)))
                .orElse(tr("The plug has shown no whole run to learn from."));
        return new PlugReport(loan.id(), loan.source(), loan.isActive(), state + " " + learnt + loan.accuracy());
    }

    private Optional<Appliance> train(Loan loan, Trace plug, double now) {
        Library trained = PlugTrainer.train(
                        recent.mains(loan.since(), now),
                        Map.of(loan.name(), plug),
                        name -> loan.applianceKind(),
                        Origin.PLUG,
                        Criterion.BIC)
                .library();
        catalogue.learnBackground(trained);
        return trained.appliances().stream().findFirst().map(model -> model.withId(loan.id()));
    }

    /** Each estimate was made live, before the plug's reading of that moment was learnt from. */
    private String accuracy(Loan loan, Appliance model, double now) {
        List<Trace> pair = recent.plugAndEstimate(loan.id(), loan.since(), now);
        double[] times = pair.get(0).times();
        if (!PlugLevels.of(pair.get(0)).isUsed()) {
            return "";
        }
        Score score = Score.of(times, pair.get(0).watts(), pair.get(1).watts(), ScoreRule.of(model));
        return " "
                + tr(
                        "Against the plug over {0}, the estimate had {1}% of the running times right, and its energy was off by {2}%.",
                        Describe.duration(times[times.length - 1] - times[0]),
                        Math.round(100 * score.f1()),
                        String.format(Locale.ROOT, "%+d", Math.round(100 * score.energy())));
    }
}
