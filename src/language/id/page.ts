export const page = {
  "page.contents": "Daftar isi",
  "page.caveat": "Perlu diingat.",
  "page.moreWarnings": "{count, number} peringatan lainnya",
  "page.firstRows": "Hanya {count, number} baris pertama yang ditampilkan; berkas CSV-nya memuat semuanya.",
  "page.search": "Cari",
  "page.noMatch": "Tidak ada yang cocok.",
  "page.download": "Unduh sebagai {format}: {title}",
  "page.moreRows": "… dan {count, number} baris lainnya; --json memuat semuanya.",
  "page.continued": "{title}, lanjutan",

  "chart.logScale": "skala log",
  "chart.log": "Sumbu log",
  "chart.zoomHint": "Ketik rentang waktu, atau seret di atas grafik",
  "chart.wholePeriod": "Seluruh waktu",
  "chart.legendHint":
    "Klik untuk menyembunyikan atau menampilkan. Klik dua kali, atau Shift-klik, untuk menampilkannya sendiri.",
  "chart.noValue": "Tidak ada nilai",

  "chart.from": "Dari",
  "chart.to": "sampai",

  "pair.first": "Bandingkan",
  "pair.second": "dengan",
  "pair.title": "{first} dan {second}",
  "pair.caption": "Setiap panel memuat kedua skenario.",
  "pair.difference": "Selisih dari waktu ke waktu",
  "pair.byMember": "Selisih menurut anggota",
  "pair.minus": '"{first}" dikurangi "{second}".',
  "pair.more": "Lebih banyak",
  "pair.less": "Lebih sedikit",
  "pair.members": "Angka menurut anggota",
  "pair.member": "Anggota",
  "pair.change": "Selisih",

  "page.missingFont":
    "Tidak ada fon di komputer ini yang memiliki {characters}, sehingga berkas PNG menampilkan kotak di tempat itu. Pasang fon yang sesuai, misalnya Noto Sans untuk aksara tersebut, atau gunakan berkas SVG.",
  "page.tooLarge": "Tabel ini terlalu besar untuk buku kerja; isinya ada di {file}.",
  "page.warning": "Peringatan: {text}",
  "page.written": "Laporan: {file}",
};
