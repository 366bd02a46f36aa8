damage-repaired =
    { $lost ->
        [yes] Baza danych miała uszkodzoną stronę i została odbudowana. Te tabele utraciły wiersze: { $tables }. Stary plik zachowano jako { $file }. Zleć sprawdzenie dysku.
       *[no] Baza danych miała uszkodzoną stronę i została odbudowana. Niczego nie utracono. Stary plik zachowano jako { $file }. Zleć sprawdzenie dysku.
    }
damage-unrepaired = Baza danych ma uszkodzoną stronę i nie można jej odbudować: { $why }. Zwolnij miejsce na dysku albo odtwórz kopię zapasową.
damage-journal = Wiersz { $row } rejestru zdarzeń, dotyczący maszyny { $machine }, jest uszkodzony i został pominięty ({ $why }).
damage-snapshot = Zapisany stan maszyny { $machine } jest uszkodzony, więc utracono wyuczone dane i to, co ustawiono na jej stronie ({ $why }).
damage-panic = Lathewatch nie zdołał przetworzyć danych wysłanych do maszyny { $machine } i je pominął. Ta maszyna pracuje dalej od ostatnio zapisanego stanu, a pozostałych to nie dotyczy. Zgłoś to, dołączając dziennik.
backup-failed = Nie można utworzyć kopii zapasowej: { $why }.
damage-found = Baza danych ma uszkodzoną stronę i czeka na odbudowę.
