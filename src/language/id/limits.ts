export const limits = {
  "limits.title": "Anggaran, kapasitas, dan target",
  "limits.note":
    "Harga bayangan adalah perubahan fungsi tujuan untuk setiap tambahan satu satuan batasan. Nilai ini berlaku untuk perubahan kecil.",
  "limits.others": "Batas laju perluasan pada rencana lain",
  "limits.detail": "Batasan menurut {stratified, select, true {anggota dan } other {}}periode",
  "limits.slack": "Tidak mengikat: sedikit kelonggaran tidak akan mengubah apa pun.",
  "limits.met": "Terpenuhi.",
  "limits.metAsStated":
    "Terpenuhi pada nilai yang dinyatakan, tetapi hanya pada {kept} sampel, padahal diminta {asked}.",
  "limits.notMet": "Tidak terpenuhi.",
  "limits.notMetIn": "Tidak terpenuhi di {which}.",
  "limits.bindsIn": "Mengikat di {which}.",
  "limits.which": "{count, number} dari {all, number} ({names})",
  "limits.all": "semua {all, number}",
  "limits.window":
    "{ends, select, both {dari {from, number, time} sampai {to, number, time}} from {mulai {from, number, time}} other {sampai {to, number, time}}}",
  "limits.at": "pada {time, number, time}",
  "limits.nearest": "pada titik terdekatnya; nilainya berubah-ubah",
  "limits.where":
    "{place, select, both {di masing-masing dan pada setiap periode} member {di masing-masing} other {pada setiap periode}}",
  "limits.gain":
    "{of, select, burden {mencegah {amount, number, spoken} {unit} lagi} cost {menghemat {money}} other {menurunkan fungsi tujuan sebesar {amount, number, spoken}}}",
  "limits.moreMoney": "Tambahan {step}",
  "limits.easing": "{side, select, max {Menaikkan} min {Menurunkan} other {Melonggarkan}} batasan sebesar {step}",
  "limits.worth":
    "{change} akan {gain}{priced, select, true {, dengan harga {price} per satuan bila belanja yang berlanjut sesudahnya ikut dihitung} other {}}.",
  "limits.dearest":
    "Nilainya paling besar dari {start, number, time} sampai {end, number, time}: pada masa itu saja, tambahan ini akan {gain}.",
  "limits.ramp": "{side, select, rise {kenaikan} other {penurunan}} {name}",
  "limits.rampAsked": "paling banyak {amount} per {unit}",
  "limits.rampEasing":
    "Membiarkannya {side, select, rise {naik} other {turun}} {hasStep, select, true {{step, number, spoken} lebih banyak per {unit}} other {1% lebih cepat}}",
  "limits.figure": "Rencana terhadap batasannya",
  "limits.caption":
    "Jumlah tidak didiskonto.{robust, select, true { Rencana untuk banyak sampel ditampilkan pada nilai yang dinyatakan, sehingga sisa ruangnya adalah cadangan untuk sampel yang lebih buruk.} other {}}",
  "limits.total": "{name}, {periodic, select, true {setiap periode} other {kumulatif}}",
  "limits.of": "{target, select, true {Target} other {Batasan}} untuk {names}",

  "windows.title": "Kapan kendali ditentukan, dan seberapa cepat boleh berubah",
  "windows.note":
    "Masa keputusan berakhir pada awal waktu terakhirnya, jadi 2027 sampai 2033 adalah enam tahun. Sebelumnya, kendali memakai nilai parameternya.",
  "windows.control": "Kendali",
  "windows.decided": "Ditentukan",
  "windows.after": "Sesudah itu",
  "windows.then": "{after, select, hold {tetap pada tingkat terakhir} other {kembali ke status quo}}",
  "windows.most": "{side, select, rise {Kenaikan} other {Penurunan}} terbesar per {unit}",

  "horizon.unshaped":
    'Akhir rentang waktu tidak memengaruhi "{name}": menghitung efek sampai {end, number, time} memberi rencana yang hampir sama.',
  "horizon.unknown":
    "Tidak ada yang dihitung sesudah {end, number, time}, sehingga rencana tidak punya alasan membiayai hasil yang datang kemudian, dan bagian akhirnya mungkin lebih kecil daripada kebutuhan.",
  "horizon.others": "Akhir rentang waktu {also, select, true {juga } other {}}memengaruhi {names}",
  "horizon.falls": "{name} merosot mulai {from, number, time}",
  "horizon.longer":
    "{name} akan bernilai {longer, number, spoken2}, bukan {level, number, spoken2}, mulai {from, number, time}",
  "horizon.shapes":
    'Akhir rentang waktu {solved, select, true {} other {mungkin }}memengaruhi "{name}", karena tidak ada yang dihitung sesudah {end, number, time}. {solved, select, true {Bila efek dihitung sampai {longerEnd, number, time}, rata-rata} other {Di dalamnya,}} {changes}. Untuk mengatasinya, mundurkan time.end dan biarkan waktu keputusan tetap; barisnya ada di laporan.',
  "horizon.lines": "Baris untuk berkasnya",

  "lapse.target":
    '"{name}" terpenuhi pada {at, number, time}, tetapi bernilai {worst, number, spoken} terhadap batas {limit, number, spoken} pada {worstAt, number, time}',
  "lapse.note":
    '"{name}" mencapai target lalu kehilangannya: {losses}. Untuk mempertahankan target, batasi dengan "always" dan "from" sebagai ganti "value" dan "at".{kept, select, optimal { Fungsi tujuan akan menjadi {later, number, spoken4}, bukan {now, number, spoken4}.} infeasible { Di sini hal itu tidak layak: kendali juga memerlukan ruang lebih besar, atau masa keputusan yang lebih panjang.} other {}}',

  "chances.title": "Seberapa sering setiap batasan terpenuhi",
  "chances.note":
    "Proporsi sampel baru, yang tidak dipakai untuk menyusun rencana. Semua angka lain dihitung pada nilai yang dinyatakan; di sana batasan yang mengikat tampak masih longgar.",
  "chances.kept": "Terpenuhi",
  "chances.central": "Terpenuhi oleh rencana pusat",
  "chances.average": "rata-rata",
  "chances.limit": '"{name}" pada {kept}{hasCentral, select, true { (rencana pusat, {central})} other {}}',
  "chances.fresh":
    "{count, number} sampel baru{hasRows, select, true { (yang memakai lagi {rows, number} baris tabel)} other {}}",
  "chances.checked":
    '"{name}" adalah satu rencana untuk {draws, number} sampel{hasLimits, select, true {. Dari {fresh}, rencana ini memenuhi {limits}} other {, diperiksa pada {fresh}}}.',
  "chances.noCentral": "Nilai yang dinyatakan tidak memiliki rencana optimal sebagai pembanding.",
  "chances.amount":
    "{of, select, burden {{amount, number, spoken} {unit}} cost {{money}} other {{amount, number, spoken} dari fungsi tujuan}}",
  "chances.cost":
    "Dibandingkan rencana pusat, yang disusun untuk nilai yang dinyatakan, {effect, select, safety {keamanan itu mengorbankan} loses {rencana ini kehilangan} other {rencana ini menghemat}} rata-rata {amount}{hasShare, select, true { ({share, number, percent2})} other {}}.",
};
