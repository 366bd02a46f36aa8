shop-needy =
    { $total ->
        [one]
            { $count ->
                [one] { $count } von { $total } Maschine braucht jemanden
               *[other] { $count } von { $total } Maschine brauchen jemanden
            }
       *[other]
            { $count ->
                [one] { $count } von { $total } Maschinen braucht jemanden
               *[other] { $count } von { $total } Maschinen brauchen jemanden
            }
    }
shop-inserts = Schneidplatten
shop-log = Protokoll
shop-parts = Teile
shop-users = Benutzer
shop-add-machine = Maschine anlegen
shop-empty = Es gibt noch keine Maschine.
shop-empty-begin = Eine Drehmaschine anlegen, ein Teil nach Zeichnung eintragen und eines messen. Für den Anfang brauchen Sie keinen Sensor.
shop-empty-ask = Wer einrichten darf, kann hier eine anlegen.
shop-add-offset = { $offset }: { $amount } addieren
shop-more-alerts = +{ $count } weitere
shop-alone-until = mannlos bis { $time }
shop-suspects = { $state }: verdächtige Teile
shop-size-unknown = { $feature }: unbekannt
shop-size = { $feature }: { $change }
shop-next-feed = Nächster Vorschub
machine-next-offset = Nächste Korrektur
machine-next-insert = Nächste Platte

machine-to-shop = Werkstatt
machine-lot-named = Los { $lot }
machine-enter-reading = Messwert eintragen
machine-changed-offset = Korrektur geändert
machine-changed-insert = Platte gewechselt
machine-job = Auftrag und Teile
machine-lot = Los
machine-other = Notiz, Ergebnis, Sperre
hold-title = Hält das Maß?
machine-report = Bericht
machine-log = Protokoll
machine-qr-code = QR-Code
machine-other-title = Was soll festgehalten werden?
machine-other-note = Notiz für die nächste Schicht
machine-other-result = Ergebnis für ein früheres Teil
machine-other-hold = Andere Teile sperren
machine-span-shift = Schicht
machine-span-day = Tag
machine-span-week = Woche
machine-span-month = Monat
machine-too-many-events = Es gibt zu viele Messwerte und Korrekturen, um auch die vor dem { $time } zu zeigen.
machine-tools = Werkzeuge
machine-temperatures = Temperaturen
machine-spindle = Spindel
machine-feed-axis = Vorschubachse

machine-only-checked = nur geprüft
machine-only-watched = nur überwacht
machine-verdict =
    { $passed ->
        [yes] bestanden
       *[no] nicht bestanden
    }
machine-checked-ago = Vor { $span } geprüft
machine-next-check = Nächste Prüfung
machine-not-checked = Noch nicht geprüft.
machine-not-measured = Noch nicht gemessen.
machine-size-now = Maß jetzt, berechnet
machine-gauged-ago = Vor { $span } gemessen
machine-next-reading = Nächste Messung
machine-causes = { $causes }.

machine-sensors = Sensoren
machine-faults = { $count } mit Fehler
machine-no-faults = Keine Fehler
machine-every-signal = Alle Signale ({ $count })
machine-sensor-good = gut
machine-signal-flag =
    { $on ->
        [yes] wahr
       *[no] falsch
    }
machine-unused = Gesendet, aber nicht verwendet

instruction-add = Addieren:
instruction-new-value = Neuer Wert: { $value }
instruction-done = Erledigt
instruction-entered-other = Anderen Wert eingegeben
instruction-which-amount = Was haben Sie eingegeben?
instruction-advice-changed = Die Empfehlung hat sich gerade geändert.
instruction-other-amount = Anderer Wert
instruction-snooze = Später
instruction-snooze-title = Erinnern in
instruction-snoozed = Für { $span } zurückgestellt.
instruction-noted = Vermerkt.
instruction-offset-noted = { $offset } vermerkt.
instruction-on-my-way = Bin unterwegs
instruction-enter-reading = Messwert eintragen
instruction-enter-next-reading = Nächsten Messwert eintragen
instruction-run-again = Wieder laufen lassen
instruction-seen = Gesehen
instruction-normal-now = Das ist jetzt normal
instruction-answer-entry =
    { $verb ->
        [confirm] „Erledigt“ für „{ $action }“
        [acknowledge] „Gesehen“ für „{ $action }“
       *[snooze] „Später“ für „{ $action }“
    }
instruction-no-job = Ein Teil nach Zeichnung anlegen und den Auftrag starten, um Empfehlungen zu erhalten.
instruction-enter-part = Teil anlegen
instruction-parts-counted = Gezählte Teile
instruction-stale = { $why }. Die Maße und Empfehlungen hier sind veraltet.

why-title = Warum?
why-drawing = Wird gezeichnet …
why-failed = Das Bild konnte nicht geladen werden. Schließen und erneut versuchen.
why-chart-key = 0 ist die Toleranzmitte. Punkte sind Ihre Messwerte, ein Kreuz ist ein schlechtes Teil, das kein Probeschnitt war. Die Linie ist das von Lathewatch berechnete Maß, die Schattierung seine Unsicherheit. Gestrichelt ist die Vorhersage. Eine senkrechte gepunktete Linie ist eine Korrektur.
why-not-measured = Es wurde noch nicht gemessen.
why-last-measured = Zuletzt gemessen
why-after-offset = Nach dieser Korrektur
why-target = Zielmaß
why-middle = Toleranzmitte
why-wear = Verschleiß je Platte
why-spindle-load = Spindellast
why-cutting-load = Schnittlast
why-load-of-tool = { $tool }: { $sentence }

readings-pick-title = Was haben Sie gemessen?
readings-pick-all = Alle nacheinander
readings-any-title = Messwert
readings-any-hint = Er wird dem Merkmal mit diesem Maß zugeordnet.
readings-none-near = Kein Merkmal dieses Auftrags liegt nahe an diesem Maß.
readings-which-feature = Welches Merkmal misst { $size }?
readings-hint =
    { $unit ->
        [in] Das gemessene Maß, in Zoll.
       *[mm] Das gemessene Maß, in mm.
    }
readings-on-target = Auf Zielmaß
readings-check-title = Hat { $feature } die Prüfung bestanden?
readings-check-passed = Bestanden
readings-check-failed = Nicht bestanden
readings-cut-earlier = Vor letzter Korrektur oder letztem Plattenwechsel gefertigt
readings-same-part = Nochmals dasselbe Teil
readings-warm = Teil ist warm
readings-warm-at = Teil hat { $temperature }
readings-warmth-title = Wie warm ist das Teil?
readings-warmth-hint = Seine Temperatur beim Messen, in { $unit }.
readings-identity = Seriennr., Messmittel
readings-identity-part = Teil { $number }
readings-identity-gauge = Messmittel { $gauge }
readings-identity-title = Welches Teil, welches Messmittel?
readings-serial = Seriennummer
readings-count = Zählerstand des Teils
readings-count-empty = das letzte Teil
readings-gauge = Messmittel
readings-gauge-example = z. B. M-17
readings-gauge-kept = Dieses Tablet merkt sich das Messmittel für dieses Merkmal.
readings-back = Zurück zum Maß
readings-doubt =
    { $why ->
        [out] { $feature }: { $size } ist außer Toleranz.
       *[far] { $feature }: { $size } weicht stark vom erwarteten Wert ab.
    }
readings-doubt-limit = Die Grenze ist { $size }.
readings-doubt-expected = Erwartet waren etwa { $size }.
readings-doubt-confirm = Ja, so gemessen
readings-replace-title = Ist es dasselbe Teil?
readings-replace-lead = Der letzte Messwert für { $feature } ist { $size }, gemessen vor { $span }. Er zählt dann nicht mehr.
readings-replace = Ja, { $size } ersetzen
readings-was-on-target = auf Zielmaß
readings-entry = { $feature }: { $result }
readings-taken =
    { $named ->
        [yes]
            { $warm ->
                [yes]
                    { $replaced ->
                        [yes] { $reading }, mit Messmittel { $gauge }, abgekühlt { $cold }, anstelle des letzten Messwerts
                       *[no] { $reading }, mit Messmittel { $gauge }, abgekühlt { $cold }
                    }
               *[no]
                    { $replaced ->
                        [yes] { $reading }, mit Messmittel { $gauge }, anstelle des letzten Messwerts
                       *[no] { $reading }, mit Messmittel { $gauge }
                    }
            }
       *[no]
            { $warm ->
                [yes]
                    { $replaced ->
                        [yes] { $reading }, abgekühlt { $cold }, anstelle des letzten Messwerts
                       *[no] { $reading }, abgekühlt { $cold }
                    }
               *[no]
                    { $replaced ->
                        [yes] { $reading }, anstelle des letzten Messwerts
                       *[no] { $reading }
                    }
            }
    }
readings-too-old = { $taken }. Dieses Teil sagt nichts über das jetzige Maß: das nächste messen.
readings-undo = Rückgängig: Messwert für { $feature }, { $result }
readings-undone = Der Messwert für { $feature } wurde zurückgenommen.

claims-which-offset = Welche Korrektur haben Sie geändert?
claims-offset-entry = { $offset }: { $amount }
claims-offset-undo = Rückgängig: { $amount } wurde nicht eingegeben
claims-offset-undone = { $amount } zählt nicht mehr. Dafür nichts an der Steuerung eingeben.
claims-which-insert = Welche Platte haben Sie gewechselt?
claims-insert-title = { $tool }: Haben Sie die Verschleißkorrektur genullt?
claims-edge-question = Zuerst: Wie war die alte Schneide?
claims-edge =
    { $edge ->
        [worn] Verschlissen
        [chipped] Ausgebrochen
       *[due] Nur fällig
    }
claims-zero-question = Und die Verschleißkorrektur? Wenn Sie diese Platte nicht gewechselt haben, auf „Abbrechen“ tippen.
claims-zeroed =
    { $zeroed ->
        [yes]
            { $usual ->
                [yes] Genullt, wie üblich
               *[no] Genullt
            }
       *[no]
            { $usual ->
                [yes] Unverändert gelassen, wie üblich
               *[no] Unverändert gelassen
            }
    }
claims-insert-noted = { $tool } hat eine neue Platte.
claims-insert-entry = Plattenwechsel an { $tool }
claims-insert-undo = Rückgängig: Plattenwechsel an { $tool }
claims-insert-undone = { $tool } hat noch die alte Platte.
claims-correct-zeroing =
    { $zeroed ->
        [yes] Berichtigen: Verschleißkorrektur von { $tool } doch genullt
       *[no] Berichtigen: Verschleißkorrektur von { $tool } doch nicht genullt
    }
entries-twice = Zweimal?
claims-already-counted = Schon gezählt: { $what }.
entries-second-time = Wirklich ein zweites Mal gemacht
claims-answer =
    { $answer ->
        [cut_before] Das Teil wurde davor gefertigt
        [not_keyed] Es wurde nicht eingegeben
        [cut_after] Es wurde gemacht, und das Teil wurde danach gefertigt
        [mistyped] Ich habe mich beim Messwert vertippt
        [zeroed] Genullt
        [not_zeroed] Unverändert gelassen
       *[other] { $answer }
    }
claims-mistyped = Dieser Messwert wurde zurückgenommen. Den richtigen eintragen.
claims-button-entry = „{ $label }“
claims-station =
    { $answer ->
        [same_insert] Dieselbe wie zuvor
        [fresh_insert] Eine neue
       *[other_insert] Eine andere gebrauchte
    }
claims-take-over = { $tool } schneidet jetzt
claims-taken-over = Die Empfehlung folgt jetzt { $tool }.
claims-end-set-up = Einrichten beenden
claims-set-up-ended = Messwerte zählen wieder.

entries-was-saved = { $entry } wurde gespeichert, obwohl keine Antwort kam.
entries-same = Das ist derselbe Eintrag
entries-nothing-more = Es wurde nichts weiter eingetragen.
entries-is-saved = { $entry } ist gespeichert.
entries-fate =
    { $fate ->
        [not_saved] Das wurde nicht gespeichert
        [saved] Das wurde gespeichert, obwohl keine Antwort kam. Nicht erneut eintragen
       *[in_doubt] Das wurde vielleicht nicht gespeichert
    }
entries-entered-ago = { $entry }, eingetragen vor { $span }.
entries-refused = Abgelehnt: { $why }.
entries-understood = Verstanden
entries-send-again = Erneut senden
entries-discard = Verwerfen
entries-undo-reason = Am Ort des Eintrags rückgängig gemacht

hold-back-when = Wann ist wieder jemand da?
hold-needs-time = Die Uhrzeit angeben, zu der wieder jemand da ist.
hold-column-size = Maß
hold-column-chance = Kein schlechtes Teil bis { $time }
hold-column-safe = Zu 90 % sicher
hold-not-measured = Nicht gemessen
hold-nearly-sure = über 99 %
hold-nearly-none = unter 1 %
hold-automatic = automatisch
hold-safe-throughout = durchgehend
hold-safe-never = schon jetzt nicht
hold-safe-until = bis { $time }
hold-safe-for-parts =
    { $count ->
        [one] bis { $time }, für { $count } Teil
       *[other] bis { $time }, für { $count } Teile
    }
hold-away = Bis dahin sind es { $span }. Die Stückzeit ist nicht bekannt, daher werden 2 Minuten angenommen.
hold-away-parts =
    { $count ->
        [one] Bis dahin sind es { $span }, also etwa { $count } Teil, wenn die Maschine durchläuft.
       *[other] Bis dahin sind es { $span }, also etwa { $count } Teile, wenn die Maschine durchläuft.
    }
hold-no-call = Voraussichtlich wird niemand zum Messen gerufen.
hold-call = Gegen { $time } wird jemand zum Messen gerufen.
hold-call-after-parts =
    { $count ->
        [one] Gegen { $time }, nach etwa { $count } Teil, wird jemand zum Messen gerufen.
       *[other] Gegen { $time }, nach etwa { $count } Teilen, wird jemand zum Messen gerufen.
    }
hold-called = Es wurde jemand zum Messen gerufen.
hold-cannot-stop = Die Drehmaschine ist nicht so eingestellt, dass sie dafür von selbst anhält.
hold-no-stop = Es wird kein Halt erwartet.
hold-stop = Gegen { $time } wird an der Drehmaschine ein Halt angefordert.
hold-stop-after-parts =
    { $count ->
        [one] Gegen { $time }, nach etwa { $count } Teil, wird an der Drehmaschine ein Halt angefordert.
       *[other] Gegen { $time }, nach etwa { $count } Teilen, wird an der Drehmaschine ein Halt angefordert.
    }
hold-must-stop = Die Drehmaschine muss anhalten, bis ein Messwert vorliegt.
hold-before-you-go = Bevor Sie gehen
hold-make-offset = Eine Korrektur eingeben. Sie erscheint, sobald Sie unten tippen.
hold-leave = Bis dahin ist niemand hier
hold-left-until = Bis { $time } niemand hier
hold-back = Bin zurück

ledger-title = Korrekturen
ledger-total = Mit dieser Platte: { $total } (Verschleiß { $wear }; Wärme { $heat })
ledger-empty = Bisher keine Änderung.
ledger-earlier = Frühere Änderungen
ledger-ago = vor { $span }
ledger-purpose =
    { $purpose ->
        [setup] Einrichten
        [heat] Wärme
        [wear] Verschleiß
        [take_back] Verschleiß zurückgenommen
        [zeroed] Genullt
       *[other] { $purpose }
    }
ledger-doubt =
    { $status ->
        [not_seen] an den Teilen nicht erkennbar
        [withdrawn] nicht ausgeführt
       *[claimed] noch nicht geprüft
    }

process-cuts = Schnitte
process-cycle = Zyklus
process-cut-state =
    { $state ->
        [learning] Lernt
        [too_light] Nicht überwacht
       *[watched] Überwacht
    }
process-parts-to-learn =
    { $count ->
        [one] Noch { $count } Gutteil.
       *[other] Noch { $count } Gutteile.
    }
process-too-light = Der Schnitt ist zu leicht, um ihn vom Leerlauf zu unterscheiden.
process-load = { $percent } % Last
process-cuts-at = Schneidet mit { $load }. Ein Anstieg um { $rise } wird erkannt.
process-cuts-at-force = Schneidet mit { $load }; { $force } N. Ein Anstieg um { $rise } wird erkannt.
process-trim =
    { $harder ->
        [yes] Das Rohmaterial lässt sich schwerer zerspanen: Vorschub { $feed }, Drehzahl { $speed }.
       *[no] Das Rohmaterial lässt sich leichter zerspanen: Vorschub { $feed }, Drehzahl { $speed }.
    }
process-no-cycle = Bisher lief kein Zyklus, der zum Überwachen lang genug war.
process-unwatched-cuts = Schnitte
process-unwatched-chatter = Rattern
process-unwatched-overloads = Überlast innerhalb von 50 ms
process-unwatched-silent = Nicht überwacht: { $things }, da { $channel } nichts gesendet hat.
process-unwatched-slow = Nicht überwacht: { $things }, da { $channel } nur alle { $seconds } s aktualisiert wird.
process-relearn = Schnitte neu lernen
process-relearn-title = Soll der Schnitt so sein?
process-relearn-lead = Für neues Rohmaterial oder ein geändertes Programm. Bis fünf Gutteile gefertigt sind, wird nichts überwacht.
process-relearn-confirm =
    { $all ->
        [yes] Ja, alle Schnitte neu lernen
       *[no] Ja, { $tool } neu lernen
    }
process-relearning =
    { $all ->
        [yes] Alle Schnitte werden an den nächsten fünf Teilen gelernt.
       *[no] { $tool } wird an den nächsten fünf Teilen gelernt.
    }

process-next-good = Nächstes Teil gut: { $percent } %
process-next-good-nearly-sure = Nächstes Teil gut: über 99,9 %
process-ppk-wanted = Ppk { $ppk }; gefordert { $wanted }
process-reserve = Toleranzreserve
process-time-to-risk = Chance fällt unter 99 % in
process-indices =
    { $stable ->
        [no] { $first }; { $second } (nicht stabil)
       *[yes] { $first }; { $second }
    }
process-basis =
    { $enough ->
        [yes]
            { $count ->
                [one] Aus { $count } Messwert dieses Laufs mit den jetzigen Grenzen.
               *[other] Aus { $count } Messwerten dieses Laufs mit den jetzigen Grenzen.
            }
       *[no]
            { $count ->
                [one] Aus { $count } Messwert dieses Laufs mit den jetzigen Grenzen; Cp und Pp brauchen zehn.
               *[other] Aus { $count } Messwerten dieses Laufs mit den jetzigen Grenzen; Cp und Pp brauchen zehn.
            }
    }
process-unstable = Das Maß war nicht stabil, daher verspricht Cpk zu viel. Maßgeblich ist Ppk.

process-note-setting-up = Einrichten: Bis ein Merkmal an einem Teil nahe der Toleranzmitte liegt, gelten seine Messwerte als Probeschnitte. Sie lösen keinen Alarm aus.
process-note-no-count = Der Stückzähler der Maschine ist nicht lesbar, daher so messen wie ohne ihn.
process-note-no-offsets = Die Korrekturen der Steuerung sind nicht lesbar, daher jede Änderung hier melden.
process-note-clock =
    { $ahead ->
        [yes] Die Uhr von Edge-Rechner { $node } geht { $span } vor. Richtig stellen lassen.
       *[no] Die Uhr von Edge-Rechner { $node } geht { $span } nach. Richtig stellen lassen.
    }
process-note-warming = Warmlauf: Die Maße ändern sich schneller als sonst.
process-note-automatic = Es wird automatisch korrigiert. Nur eingeben, was hier verlangt wird.
process-note-shadow = Automatische Korrekturen laufen zur Probe, und an die Maschine wird nichts gesendet.

feature-name = Merkmal
feature-name-example = z. B. Lagersitz
feature-kind-label = Art
feature-kind =
    { $kind ->
        [outer] Außen-Ø
        [bore] Bohrung
        [length] Länge
        [depth] Tiefe
        [width] Nutbreite
        [go_no_go] Lehrenprüfung
       *[other] Rundlauf oder anderer Wert
    }
feature-nominal = Nennmaß, { $unit }
feature-nominal-example =
    { $unit ->
        [in] z. B. 1.000 ±.0005
       *[mm] z. B. 25 h6
    }
feature-upper = Obergrenze
feature-lower = Untergrenze
feature-tool = Werkzeug
feature-tool-example = z. B. T0303
feature-tool-optional = optional
feature-more = Korrektur, Zielmaß, Regel und mehr
feature-offset = Korrekturnummer
feature-offset-empty = wie das Werkzeug
feature-spindle = Spindel
feature-spindle-main = Hauptspindel
feature-spindle-sub = Gegenspindel
feature-advice = Korrekturen
feature-advice-on = Empfehlen
feature-advice-off = Nur überwachen
feature-gauge-every-parts = Mindestens alle … Teile messen
feature-gauge-every-minutes = Mindestens alle … Minuten messen
feature-gauge-empty = auf Aufforderung
feature-sample = Teile je Prüfung
feature-target = Zielmaß, { $unit }
feature-target-empty = Toleranzmitte
feature-ppk = Geforderter Ppk
feature-rule-label = Korrekturregel
feature-rule =
    { $rule ->
        [running_average] Gleitender Mittelwert
        [small_step] Kleine Schritte
        [large_step] Große Schritte
        [by_count] Nach Stückzahl
       *[predictive] Regel von Lathewatch
    }
feature-delay = Gemessen … Teile nach dem Schnitt
feature-delay-by-time = nach Zeit
feature-delay-none = sofort
feature-remove = Dieses Merkmal entfernen
feature-understood = { $meaning }.
feature-will-ask = Beim Speichern wird gefragt, was gilt: { $meanings }.
feature-between-meanings = { " oder " }
feature-width-watched = Eine Breite wird nur überwacht, da keine Korrektur sie ändert.
feature-not-understood = Nicht verstanden: { $why }
feature-refused = { $feature }: { $why }
feature-needs-both-limits = beide Grenzen angeben oder das Maß samt Toleranz unter „Nennmaß“ eintragen
feature-needs-name = Jedes Merkmal braucht einen Namen.
feature-which-title = Was meint die Zeichnung bei { $feature }?
feature-which-lead = Eingetragen: { $text }

shaft-none-loaded = Korrekturtabelle: keine geladen
shaft-off-by = Korrekturtabelle: Die in der Steuerung weicht um { $change } ab
shaft-move-out = Nach außen, { $unit } im Radius
shaft-g-code = G-Code für { $control }

grinder-feed-programmed = wie programmiert
grinder-next-feed =
    { $programmed ->
        [yes] Nächstes Teil: Vorschub wie programmiert
       *[no] Nächstes Teil: Vorschub { $factor }
    }
grinder-parts = Teile seit dem Abrichten
grinder-time-constant = Zeitkonstante
grinder-energy = Spezifische Energie
grinder-dullness = Gegenüber frischer Scheibe
grinder-dressed = Scheibe abgerichtet
grinder-dressed-title = Wurde die Scheibe gerade abgerichtet?
grinder-dressed-lead = Für das nächste Teil wird ein höherer Vorschub empfohlen.
grinder-dressed-confirm = Ja, abgerichtet
grinder-dressed-noted = Abrichten vermerkt.
