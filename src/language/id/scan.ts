export const scan = {
  "scan.title": "{name}: variasi {parameters}",
  "scan.setting": "{name} = {value, number, spoken4}",
  "scan.objectiveAnswer":
    "Nilai fungsi tujuan adalah {first, number, spoken} pada {firstAt}{count, plural, =1 {} other {, dan {last, number, spoken} pada {lastAt}}}.",
  "scan.effectAnswer":
    "Rencana terbaik mencegah {first, number, spoken} {burden} pada {firstAt}{count, plural, =1 {} other {, dan {last, number, spoken} pada {lastAt}}}.",
  "scan.noPlans": "Tidak satu pun dari {count, number} titik memiliki rencana yang dapat dijalankan.",
  "scan.gaps": "Pada {count, number} dari {points, number} titik tidak ada rencana.",

  "scan.unsolved": "Pada {where}, rencana berstatus {status}. {reason}",
  "scan.moreUnsolved": "{count, number} titik lainnya tidak memiliki rencana.",
  "scan.pointWarning": "Pada {where}{count, plural, =1 {} other { (dari # titik yang memiliki peringatan)}}: {warning}",
  "scan.control":
    '"{name}" adalah kendali, sehingga memvariasikannya hanya mengubah tingkatnya saat tidak dikendalikan, seperti pada status quo. Untuk memvariasikan rencana, variasikan controls.{name}.min atau controls.{name}.max.',
  "scan.fixedControl":
    '"{name}" adalah kendali, sehingga memvariasikannya hanya mengubah tingkatnya saat tidak dikendalikan, seperti pada status quo. Untuk memvariasikan rencana, tulis tingkatnya sebagai parameter baru, lalu variasikan parameter itu.',
  "scan.idle": 'Memvariasikan "{name}" pada nilai-nilai ini tidak mengubah hasil apa pun.',

  "scan.shifts": "Pergeseran rencana terbaik",
  "scan.overTime": "Rencana dari waktu ke waktu",
  "scan.assumptions": "Asumsi dan metode",
  "scan.method":
    "Setiap titik diselesaikan ulang, mulai dari rencana titik tetangganya dan dari rencana-rencana awal yang baru, lalu disimulasikan ulang dengan odex. Efek dihitung terhadap status quo pada nilai yang sama.",

  "scan.curve": "Rencana terbaik pada setiap nilai {name}",
  "scan.curveCaption": "Kesehatan dan biaya didiskontokan, dan dihitung sepanjang horizon waktu.",
  "scan.lowerIsBetter": "Makin rendah makin baik.",
  "scan.levels": "Bauran kendali",
  "scan.levelsCaption":
    "Tingkat rata-rata setiap kendali selama periode perencanaan{same, select, true {, dari {from, number, time} sampai {to, number, time}} other {}}.",
  "scan.spending": "Penggunaan dana",
  "scan.spendingCaption": "Biaya per komponen, ditumpuk.",
  "scan.controls": "Profil kendali",
  "scan.controlsCaption":
    "Tingkat setiap kendali dari waktu ke waktu, pada {all, select, true {setiap titik} other {{shown, number} dari {points, number} titik}}.{byMember, select, true { Tingkat per anggota strata dirata-ratakan, dengan bobot jumlah penduduknya pada awal periode.} other {}}",
  "scan.states": "Trayektori",
  "scan.statesCaption":
    "Setiap variabel keadaan dari waktu ke waktu, pada {all, select, true {setiap titik} other {{shown, number} dari {points, number} titik}}.{byMember, select, true { Variabel keadaan dijumlahkan atas semua anggota strata.} other {}}",

  "scan.everyPoint": "Semua titik",
  "scan.status": "Status",
  "scan.objective": "Fungsi tujuan",
  "scan.cost": "Biaya",
  "scan.discountedCost": "Biaya terdiskonto",
  "scan.health": "Manfaat kesehatan",
  "scan.averted": "{burden} yang dicegah",
  "scan.netBenefit": "Manfaat bersih",
  "scan.mean": "Rata-rata {name}",
  "scan.noPlan": "Tidak ada rencana",

  "scan.meanDecided": "Rata-rata {name} selama periode perencanaan",
};
