/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.web;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.MeterPulse;
import org.openhab.binding.nilm.internal.home.Snapshot;
import org.openhab.binding.nilm.internal.home.bill.Account;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.bill.PastRun;
import org.openhab.binding.nilm.internal.home.teach.PlugReport;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.home.watch.ApplianceStatus;
import org.openhab.binding.nilm.internal.home.watch.Progress;
import org.openhab.binding.nilm.internal.learn.starter.Starters;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/** A household as it is now. The page asks every few seconds, so this takes little work. */
@NonNullByDefault
final class StateView {

    /** How the meter is doing. */
    private enum Reception {
        REPORTING,
        WAITING,
        SILENT
    }

    /** After a start, a meter that reports once a minute has missed two turns in this many seconds. */
    private static final double PATIENCE = 120;

    private StateView() {}

    static Json of(Household household) {
        Bill bill = household.bill();
        Library library = household.library();
        Snapshot snapshot = household.snapshot();
        MeterPulse meter = household.meter();
        Teaching teaching = household.teaching();
        Map<String, ApplianceStatus> statuses =
                snapshot.appliances().stream().collect(Collectors.toMap(ApplianceStatus::id, status -> status));
        Bill.Draw draw = bill.draw(
                statuses.values().stream().collect(Collectors.toMap(ApplianceStatus::id, ApplianceStatus::watts)),
                snapshot.total());
        int rest = draw.accounts().size();
        Map<String, List<PastRun>> latest = bill.latestRuns();
        // The first estimate comes the engine's lag after the first reading.
        double heard = meter.hearing() ? meter.watts() : Double.NaN;
        Function<String, String> shown = sentence -> Labels.within(sentence, library.appliances());
        return new Json()
                .put("now", Math.floor(household.now()))
                .put("today", bill.terms().dayOf(household.now()).toString())
                .put("zone", bill.terms().zone().getId())
                .put("currency", bill.terms().currency())
                .put("price", bill.price())
                .put("daysKept", Bill.DAYS_BY_THE_MINUTE)
                .put("daysRemembered", Teaching.DAYS_REMEMBERED)
                .put("meter", meter(meter))
                .put(
                        "total",
                        Math.rint(
                                snapshot.available()
                                        ? Arrays.stream(draw.watts())
                                                .map(Math::rint)
                                                .sum()
                                        : heard))
                .put("rest", Math.rint(draw.watts()[rest]))
                .put("restAlwaysOn", Double.isNaN(snapshot.alwaysOn()) ? 0 : Math.rint(bill.alwaysOn()))
                .put("lag", household.lag())
                .put("alwaysOn", Math.rint(snapshot.alwaysOn()))
                .put("alwaysOnYearly", bill.yearlyCost(snapshot.alwaysOn()))
                .put("appliances", IntStream.range(0, rest).mapToObj(i -> {
                    Account account = draw.accounts().get(i);
                    double measured = bill.measuredWatts(account);
                    return appliance(
                                    account,
                                    statuses.get(account.id()),
                                    snapshot.available(),
                                    draw.watts()[i],
                                    measured)
                            .put(
                                    "lastRun",
                                    lastRun(latest.getOrDefault(account.id(), List.of()), statuses.get(account.id())))
                            .put("removable", teaching.isRemovable(account.id()))
                            .put(
                                    "countedUnder",
                                    bill.countedUnder(account)
                                            .map(twin -> Labels.of(twin.name()))
                                            .orElse(null));
                }))
                .put(
                        "lesson",
                        teaching.lesson()
                                .map(lesson -> new Json()
                                        .put("label", Labels.of(lesson.name()))
                                        .put("since", lesson.since()))
                                .orElse(null))
                .put("finds", FindsView.finds(teaching, library))
                .put("checklist", FindsView.checklist(teaching))
                .put("mayGoOn", teaching.lessonThatMayGoOn().map(Labels::of).orElse(null))
                .put("undoToken", teaching.lastChangeToken())
                .putTexts("problems", household.problems().stream())
                .putTexts(
                        "plugs",
                        teaching.plugs().stream().map(PlugReport::description).map(shown))
                .putTexts("starters", Starters.kinds().stream())
                .putTexts("starterLabels", Starters.kinds().stream().map(Labels::of))
                .put("undo", teaching.lastChange().map(shown).orElse(null));
    }

    private static Json meter(MeterPulse meter) {
        boolean justOpened = Double.isNaN(meter.interval()) && meter.silentFor() < PATIENCE;
        return new Json()
                .put(
                        "reception",
                        meter.hearing() ? Reception.REPORTING : justOpened ? Reception.WAITING : Reception.SILENT)
                .put("watts", Math.rint(meter.watts()))
                .put("interval", meter.interval());
    }

    private static Json appliance(
            Account account, @Nullable ApplianceStatus status, boolean available, double watts, double measured) {
        boolean isMeasured = !Double.isNaN(measured);
        Json json = Json.named(account.id(), account.name())
                .put("standby", watts < account.onWatts())
                .put("measured", isMeasured || account.model() == null)
                .put("watts", isMeasured || (available && status != null) ? Math.rint(watts) : Double.NaN)
                .put(
                        "running",
                        isMeasured ? measured >= account.onWatts() : available && status != null && status.running());
        Appliance model = account.model();
        if (model != null && status != null) {
            Progress progress = status.progress();

            json.put("origin", model.origin())
                    .put("runs", model.runs())
                    .put("cycles", model.cycles())
                    .put(
                            "signature",
                            Json.array(
                                    model.signature().stream().map(step -> Json.whole(step.seconds(), step.watts()))))
                    .put("confidence", status.confidence())
                    .put("since", Math.rint(progress.start()))
                    .put("remaining", Math.rint(progress.remaining()))
                    .put("progress", progress.share())
                    .put("phase", progress.phase())
                    .put("alarm", status.alarm());
        }
        return json;
    }

    /** The first of its list of runs, unless that is still going on. */
    private static @Nullable Json lastRun(List<PastRun> latest, @Nullable ApplianceStatus status) {
        return latest.stream()
                .filter(run -> status == null
                        || !status.running()
                        || run.end() <= status.progress().start())
                .reduce((one, next) -> next)
                .map(run -> new Json()
                        .put("start", Math.rint(run.start()))
                        .put("seconds", Math.rint(run.seconds()))
                        .put("kilowattHours", run.use().kilowattHours()))
                .orElse(null);
    }
}
