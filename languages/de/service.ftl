damage-repaired =
    { $lost ->
        [yes] Die Datenbank hatte eine beschädigte Seite und wurde neu aufgebaut. Diese Tabellen haben Zeilen verloren: { $tables }. Die alte Datei bleibt als { $file } erhalten. Den Datenträger prüfen lassen.
       *[no] Die Datenbank hatte eine beschädigte Seite und wurde neu aufgebaut. Es ging nichts verloren. Die alte Datei bleibt als { $file } erhalten. Den Datenträger prüfen lassen.
    }
damage-unrepaired = Die Datenbank hat eine beschädigte Seite und lässt sich nicht neu aufbauen: { $why }. Auf ihrem Datenträger Platz schaffen oder eine Sicherung wiederherstellen.
damage-journal = Zeile { $row } des Journals, zu { $machine }, ist beschädigt und wird ausgelassen ({ $why }).
damage-snapshot = Der gespeicherte Zustand von { $machine } ist beschädigt. Das Gelernte und die Einstellungen von der Seite dieser Maschine sind daher verloren ({ $why }).
damage-panic = Lathewatch ist an einer Eingabe für { $machine } gescheitert und hat sie ausgelassen. Diese Maschine läuft ab dem zuletzt gespeicherten Stand weiter, die anderen sind nicht betroffen. Bitte mit dem Protokoll melden.
backup-failed = Es lässt sich keine Sicherung anlegen: { $why }.
damage-found = Die Datenbank hat eine beschädigte Seite und wartet auf den Neuaufbau.
