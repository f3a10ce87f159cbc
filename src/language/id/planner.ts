export const planner = {
  "planner.name": "Perencana",
  "planner.title": "Bagaimana jika?",
  "planner.undo": "Urungkan",
  "planner.redo": "Ulangi",
  "planner.reset": "Atur ulang",
  "planner.close": "Tutup",
  "planner.scenario": "Skenario yang divariasikan",
  "planner.switches": "Kendali yang dipakai",
  "planner.download":
    "{what, select, scenario {Unduh skenario} study {Unduh studi} schedule {Unduh jadwal ini} other {Unduh hasil}}",
  "planner.averted": "{what} yang dicegah",
  "planner.group":
    "{group, select, limits {Anggaran dan target} bounds {Batas kendali} timing {Laju perluasan dan rentang waktu} decision {Ambang dan horizon waktu} prices {Biaya satuan} other {Parameter model dan lainnya}}",

  "planner.study": "Studi",
  "planner.study.saved": "Studi dalam laporan ini",
  "planner.study.own": "Studi Anda {number}: {name}",
  "planner.study.earlier": "Laporan sebelumnya {number}: {name}",
  "planner.study.remove": "Hapus studi ini",

  "planner.status.ready": "Gerakkan sebuah penggeser, maka rencana dihitung ulang.",
  "planner.status.solving": "Menghitung…",
  "planner.status.progress": 'Menghitung "{name}", sapuan ke-{sweeps, number, count}…',
  "planner.status.checking": "Selesai dihitung. Memeriksa rencana…",
  "planner.status.current": "Hasil sudah mutakhir.",
  "planner.status.unsound":
    "Hasil sudah mutakhir. Ada rencana yang {status, select, failed {gagal} infeasible {tidak layak} other {tidak konvergen}}; sebabnya ada di bagian atas laporan.",
  "planner.status.error": "{problem} Hasil yang dipudarkan berasal dari masukan sebelumnya.",
  "planner.status.stale": "Masukan telah berubah, dan hasil ini belum mutakhir.",
  "planner.status.fault": "Terjadi kesalahan dalam perencana: {error}",
  "planner.status.stopped": "Perencana berhenti: {error}. Muat ulang halaman ini.",
  "planner.notice.restored":
    "Ini pekerjaan Anda yang terakhir. Tombol Atur ulang menampilkan laporan seperti saat disimpan.",
  "planner.notice.notKept": "Peramban ini tidak dapat menyimpan pekerjaan Anda. Unduh dahulu sebelum menutup halaman.",
  "planner.notice.mendFirst": "Perbaiki dahulu masukannya, atau urungkan.",

  "planner.field.limit":
    "{name}{count, plural, =0 {} other { tiap {strata}}}, {key, select, min {paling sedikit} max {paling banyak} from {mulai} to {sampai} other {pada}}",
  "planner.field.control":
    "{name}, {key, select, min {terendah} max {tertinggi} rise {kenaikan tercepat} fall {penurunan tercepat} from {diputuskan mulai} other {diputuskan sampai}}",
  "planner.field.knot": "{name} {interpolation, select, step {mulai} other {pada}} {time, number, time}",
  "planner.field.threshold": "Ambang",
  "planner.field.end": "Akhir horizon waktu",
  "planner.field.price": "Harga {name}",
  "planner.field.slider": "{label}, penggeser",
  "planner.field.none": "tidak ada",
  "planner.field.notNumber": '{label}: "{text}" bukan bilangan. Tulislah seperti 0,5 atau 700.000.000 atau 7e8.',
  "planner.unit.pace": "per {unit}",
  "planner.unit.factor": "kali nilai yang ditetapkan",
  "planner.unit.seriesFactor": "kali deret waktu yang ditetapkan",
  "planner.unit.memberFactor": "kali nilai yang ditetapkan, untuk tiap {strata}",

  "planner.changes": "Perubahan Anda",
  "planner.change.value": "{label}: {before} → {after}",
  "planner.change.off": "{label}: dimatikan",
  "planner.change.alsoIn": "Juga pada {names}",
  "planner.change.remove": "Batalkan: {label}",
  "planner.pins": "Sematan",
  "planner.pin.variation": "Sematkan variasi ini",
  "planner.pin.schedule": "Sematkan jadwal ini",
  "planner.pin.name": "Sematan {number}, {of}",
  "planner.pin.rename": "Nama sematan {number}",
  "planner.pin.remove": 'Hapus sematan "{name}"',

  "planner.hand.open": "Susun sendiri",
  "planner.hand.title": "Jadwal susunan Anda",
  "planner.hand.name": "Susunan sendiri",
  "planner.hand.clear": "Kembali ke optimum",
  "planner.hand.help":
    "Seret melintasi batang, atau ketik tingkat di bawah tiap batang. Garis gelap menandai tingkat rata-rata optimum pada periode itu, dan arsiran menandai yang berada di luar batas.",
  "planner.hand.row": "{label}, dari {min, number, figure4} sampai {max, number, figure4}",
  "planner.hand.level": "{label} pada {time, number, time}",
  "planner.hand.outside": "{label} harus dari {min, number, figure4} sampai {max, number, figure4}.",
  "planner.hand.limits": "Kendala",
  "planner.hand.kept": "{count, plural, =0 {Semua terpenuhi} other {# dilanggar}}",
  "planner.hand.against": "Dibanding optimum{breaks, select, true {, dengan melanggar kendala} other {}}",
  "planner.hand.asGood": "Sama baiknya",
  "planner.hand.ofGain":
    "Manfaatnya terhadap status quo {share, number, percent2} lebih {isWorse, select, true {kecil} other {besar}}",
  "planner.hand.ofObjective":
    "Fungsi tujuan {share, number, percent2} lebih {isWorse, select, true {tinggi} other {rendah}}",
  "planner.hand.noOptimum": "Tidak ada: rencananya {status}",
  "planner.hand.cost": "Biaya, terdiskonto",
  "planner.hand.objective": "Fungsi tujuan",
  "planner.rule.mean":
    "Satu batang adalah rata-rata {count, number, count} anggota, yang semuanya bergerak dari optimum menuju batas masing-masing.",
  "planner.rule.before": "Sebelum {time, number, time} tingkatnya tidak berubah.",
  "planner.rule.after":
    "Mulai {time, number, time} {after, select, hold {tingkat terakhir dipertahankan} other {tingkatnya kembali seperti semula}}.",
  "planner.rule.pace":
    "Tingkatnya boleh {side, select, rise {naik} other {turun}} {limit, number, figure4} per {unit}.",
  "planner.rule.still": "Tingkatnya tidak boleh {side, select, rise {naik} other {turun}}.",
  "planner.rule.paceByMember":
    "Batas laju {side, select, rise {kenaikannya} other {penurunannya}} berbeda untuk tiap anggota.",
  "planner.broken.limit":
    'Melanggar "{name}"{count, plural, =0 {} other { pada {periods}}}: {reached, number, spoken4}, padahal {side, select, max {paling banyak} other {paling sedikit}} {limit, number, spoken4}.',
  "planner.broken.ramp":
    "{name} {side, select, rise {naik} other {turun}} terlalu cepat pada {periods}: sebesar {change, number, figure3}, padahal paling banyak {allowed, number, figure3}.",
  "planner.broken.more": "Dan {count, number, count} lainnya.",

  "planner.gains.title": "Dampak perubahan Anda",
  "planner.gains.health":
    "Dibanding rencana tersimpan, {direction, select, up {{what} berkurang {amount}} down {{what} bertambah {amount}} other {{what} tidak berubah}}.",
  "planner.gains.spending":
    "{direction, select, same {Pengeluaran tidak berubah.} other {Pengeluaran {direction, select, up {naik} other {turun}} {amount}{isYearly, select, true { per tahun} other {}}.}}",
  "planner.gains.averted": "{what} yang dicegah{isDiscounted, select, true {, terdiskonto} other {}}",
  "planner.gains.spent": "Tambahan pengeluaran{isYearly, select, true { per tahun} other {}}",
  "planner.gains.whole": "Dibanding rencana tersimpan",
  "planner.gains.scenario": "Skenario",
  "planner.gains.byMember": "Siapa yang diuntungkan dan dirugikan, menurut {stratum}",
  "planner.gains.caption": "Tiap batang adalah selisih terhadap rencana tersimpan.",
  "planner.gains.more": "Lebih dari rencana tersimpan",
  "planner.gains.less": "Kurang dari rencana tersimpan",
  "planner.gains.note":
    "Dampak kesehatan dihitung sepanjang horizon waktu, dan pengeluaran dari {from, number, time} sampai {to, number, time}. Jumlah dicegah yang negatif berarti kerugian.",
  "planner.gains.otherAssumptions":
    "Anda telah mengubah asumsi tentang epidemi atau harga. Selisih ini mencakup pengaruh asumsi itu, yang bukan hasil dari rencana mana pun.",
  "planner.gains.otherSetting":
    "Horizon waktu, populasi awal, atau ukuran beban penyakit telah berubah, sehingga rencana ini tidak dapat dibandingkan dengan rencana tersimpan.",
  "planner.gains.unsound":
    'Keuntungan dan kerugian tidak ditampilkan, karena rencana {isSaved, select, true {tersimpan} other {yang diubah}} berstatus "{status}".',
  "planner.gains.nothing": "Skenario ini tidak memiliki luaran atau biaya untuk dibandingkan.",

  "planner.text.open": "Sunting sebagai teks",
  "planner.text.title": "Berkas Anda",
  "planner.text.help":
    "Ketik skenario di sini, atau tambahkan berkas-berkasnya, termasuk tabel. Semuanya disimpan di peramban ini persis seperti yang Anda tulis. Menghitung akan memulai studi Anda sendiri, dan studi yang sekarang tetap ada di daftar pada panel.",
  "planner.text.box": "Teks berkas",
  "planner.text.file": "Berkas",
  "planner.text.addFiles": "Tambah berkas",
  "planner.text.addFolder": "Tambah folder",
  "planner.text.save": "Simpan berkas ini",
  "planner.text.remove": "Hapus berkas ini",
  "planner.text.solve": "Hitung yang ini",
  "planner.text.solveAll": "Hitung semua",
  "planner.text.restart": "Mulai dari skenario saat ini",
  "planner.text.table":
    "Berkas data sebesar {kilobytes, number, figure2} kB. Untuk mengubahnya, sunting di komputer Anda lalu tambahkan lagi.",
  "planner.files.missing": "berkas ini belum ditambahkan. Tambahkan berkas itu, atau folder yang memuatnya.",
  "planner.files.none":
    "Tidak ada skenario di antara berkas-berkas ini. Tambahkan berkas YAML, atau folder yang memuat skenario.",
  "planner.files.misfit":
    "model ini sah, tetapi tidak cocok dengan skenario saat ini: {problem} Tambahkan skenario untuk model ini.",
  "planner.files.tooLarge": "{name}: melebihi batas {megabytes} MB.",
  "planner.files.tooMany":
    "Halaman ini menampung paling banyak {count, number, count} berkas, seluruhnya {megabytes} MB. Tambahkan hanya yang diperlukan studi ini.",

  "planner.gains.figures": "Angka untuk tiap {stratum}",
  "planner.field.campaign":
    "{name}, {key, select, every {jarak antarputaran} from {putaran pertama} other {putaran sampai}}",

  "planner.status.preparing": "Menyiapkan penggeser…",
};
